import { any, getter, getters, given } from 'mockery/macro';
import * as Settings from './fixtures/settings';

const all = {
  top1: 1,
  root: { list: [{ id: 5 }] },
  down: { secret: 'hush', down: { lowest: 3 } },
  tables: new Map([['users', { rows: new Map([['ada', 36]]) }]]),
};

test('a getter reads its key at any depth, through objects, arrays and Maps', () => {
  const { top1, lowest, firstId, ada } = Settings;
  expect([top1, lowest, firstId, ada].map((read) => read(all))).toEqual([1, 3, 5, 36]);
  expect(lowest(new Map([['down', { down: new Map([['lowest', 4]]) }]]))).toBe(4);
});

test('a getter has the name that it is given, and is exported only if its declaration is', () => {
  expect([Settings.why.name, Settings.meio.name, Settings.why.length]).toEqual(['why', 'meio', 1]);
  expect(Settings.reveal(all)).toBe('hush');
  expect(Object.keys(Settings).filter((key) => /secret|^y$|defaults/.test(key))).toEqual([]);
});

test('a default covers a missing last key, and is evaluated once', () => {
  expect([Settings.why(all), Settings.meio(all)]).toEqual(['a default', 'a default']);
  expect(Settings.middleOrList(all)).toBe(Settings.middleOrList(all));
});

test('a key that holds undefined is present', () => {
  expect(Settings.meio({ root: { middle: undefined } })).toBeUndefined();
  expect(Settings.top2({ top2: undefined })).toBeUndefined();
});

test('a missing last key with no default is a KeyError', () => {
  const keyError = {
    name: 'KeyError',
    message: 'Cannot read down.down.lowest: the key lowest is missing.',
  };
  expect(() => Settings.lowest({ down: { down: {} } })).toThrow(expect.objectContaining(keyError));
  expect(() => Settings.lowest({ down: { down: new Map() } })).toThrow(
    expect.objectContaining(keyError),
  );
});

test.each([
  [{ down: {} }, 'down.down is missing'],
  [{ down: { down: null } }, 'down.down is missing'],
  [{}, ': down is missing'],
  [undefined, 'the whole structure is missing'],
])(
  'a missing level in %j is an error that names the path, even with a default',
  (structure, message) => {
    expect(() => Settings.why(structure)).toThrow(message);
    expect(() => Settings.why(structure)).toThrow(expect.objectContaining({ name: 'Error' }));
  },
);

test('a stubbed getter needs no structure at all', () => {
  given(Settings.top1(any)).returns(7);
  given(Settings.lowest(any)).returns(8);
  expect(Settings.summary(undefined)).toBe('7, 8');
});

test('a level that is no structure is an error, even with a default', () => {
  expect(() => Settings.meio({ root: 'running' })).toThrow('root is a string, and no structure');
  expect(() => Settings.top1(7)).toThrow('the whole structure is a number');
});

test("Object.prototype's members are not data, unless the structure has its own", () => {
  const count = getter((words: object) => words.constructor, 0);
  const parent = getter((words: object) => (words as { __proto__: unknown }).__proto__, 0);
  const structures = [{}, [], new Date(), new Map(), { constructor: 2 }];
  expect(structures.map(count)).toEqual([0, 0, 0, 0, 2]);
  expect(structures.map(parent)).toEqual([0, 0, 0, 0, 0]);
});

test('a selector reads the size of a Map, and getters list its entries', () => {
  const count = getter((shirt: Map<string, string>) => shirt.size);
  const { size } = getters((shirt: Map<string, string>) => shirt, { size: 'M' });
  const large = new Map([['size', 'L']]);
  expect([count(large), size(large), size(new Map())]).toEqual([1, 'L', 'M']);
});

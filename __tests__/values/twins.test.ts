// A call that passes just what a stub was written with is not copied. No test may be able to tell.

import {
  any,
  assertCalled,
  calls,
  given,
  mockOf,
  partial,
  refuteCalled,
  same,
} from 'mockery/macro';

type Save = (id: number, filter: object) => string;

const filter = () => ({ role: 'admin', tags: ['a', { on: true }] });

function stubbed() {
  const save = mockOf<Save>('save');
  given(save(1, { role: 'admin', tags: ['a', { on: true }] })).returns('twin');
  given(save(any, any)).returns('other');
  return save;
}

test('history holds the arguments as they were at the call, and knows each object in them', () => {
  const save = stubbed();
  const passed = filter();
  const { tags } = passed;
  const flag = tags[1];

  expect(save(1, passed)).toBe('twin');
  tags.push('late');
  Object.assign(passed, { role: 'guest', tags: [] });

  assertCalled(save(1, filter()));
  assertCalled(save(1, same(passed)));
  assertCalled(save(1, { role: 'admin', tags: same(tags) }));
  refuteCalled(save(1, { role: 'guest', ...any }));
  const recorded = calls(save)[0][1] as typeof passed;
  expect(recorded).toEqual(filter());
  expect(recorded.tags[1]).toBe(flag);
});

test('two calls that share a stub keep their own objects', () => {
  const save = stubbed();
  const passed = [filter(), filter()];

  for (const each of passed) save(1, each);

  expect(calls(save).map(([, each]) => passed.indexOf(each as never))).toEqual([0, 1]);
});

const withTags = (change: (tags: unknown[]) => unknown) => {
  const made = filter();
  change(made.tags);
  return made;
};

test.each<[string, object]>([
  ['a symbol key', { ...filter(), [Symbol('extra')]: 1 }],
  ['a further key', { ...filter(), extra: 1 }],
  ['a key that is hidden', Object.defineProperty(filter(), 'role', { enumerable: false })],
  ['a key on an array', withTags((tags) => Object.assign(tags, { extra: 1 }))],
  ['a symbol key on an array', withTags((tags) => Object.assign(tags, { [Symbol('extra')]: 1 }))],
  ['a hole', withTags((tags) => Reflect.deleteProperty(tags, 0))],
  ['an object for an array', { role: 'admin', tags: { ...filter().tags } }],
  ['an object for a primitive', { ...filter(), role: {} }],
])('an argument with %s is another argument', (_name, passed) => {
  const save = stubbed();

  expect(save(1, passed)).toBe('other');
  refuteCalled(save(1, filter()));
});

test('a hidden field stays in the history', () => {
  const save = stubbed();

  expect(save(1, Object.defineProperty(filter(), 'secret', { value: 7 }))).toBe('twin');
  assertCalled(save(1, partial({ secret: 7 })));
});

test('a getter runs only when a pattern reads it', () => {
  const save = mockOf<Save>('save');
  given(save(1, { role: 'admin', tags: ['a'] })).returns('twin');
  given(save(any, any)).once().returns('first');
  given(save(any, any)).once().returns('second');
  let reads = 0;
  const counted = { enumerable: true, get: () => (reads++, 'a') };

  save(1, Object.defineProperty({ role: 'admin', tags: ['a'] }, 'role', counted));
  save(1, { role: 'admin', tags: Object.defineProperty(['a'], 0, counted) });

  expect(reads).toBe(0);
});

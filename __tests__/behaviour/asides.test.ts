// Calls that a test makes to work out a pattern, a predicate or an outcome are not the code's.
import {
  any,
  assertCalled,
  expectCall,
  given,
  mock,
  partial,
  refuteCalled,
  where,
} from 'mockery/macro';

function hash(text: string): string {
  return `#${text}`;
}

function store(value: unknown): unknown {
  return value;
}

test('a call in a pattern is not recorded, wherever it stands', () => {
  const stored = partial({ key: hash('a') });
  given(store(stored));
  given(store([`${hash('b')}!`, ...[hash('c')], { [hash('d')]: 1 }]));
  refuteCalled(store(hash(hash('e'))));
  refuteCalled(hash);
});

test('a call in an outcome is not recorded, also beside an await', async () => {
  given(store(1)).returns(hash('a'));
  given(store(2)).returns([hash(await Promise.resolve('b')), hash('c')]);
  expect([store(1), store(2)]).toEqual(['#a', ['#b', '#c']]);
  refuteCalled(hash);
});

test('a stub that matches answers it and is not used up, and else the real function does', () => {
  given(hash('a')).returnsInOrder('first');
  expectCall(hash('b')).returns('expected');
  given(store([hash('a'), hash('b'), hash('c')])).returns('hit');
  expect(store([hash('a'), hash('b'), '#c'])).toBe('hit');
  assertCalled(store([hash('a'), hash('b'), any]));
});

test('a stub answers inside a predicate, even its own', () => {
  given(hash(where((text: string) => hash(text).length < 9))).returns('short');
  store(hash('a'));
  assertCalled(store((value: unknown) => value === hash('b')));
  assertCalled(hash, { times: 1 });
});

test('a stub takes effect once its own line has been evaluated', () => {
  mock(hash).returns(hash('real'));
  mock(hash).returns(`${hash('earlier')}!`);
  given(new Date()).returns(new Date(0));
  expect([hash('a'), new Date().getTime()]).toEqual(['#real!', 0]);
});

test('any cannot be turned into text', () => {
  store('text');
  expect(() => refuteCalled(store(new Error(any)))).toThrow(/any was turned into text/);
  expect(() => refuteCalled(store(JSON.stringify({ id: any })))).toThrow(/turned into text/);
  expect(() => given(store(hash(any)))).toThrow(/turned into text/);
});

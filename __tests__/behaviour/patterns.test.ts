import { runInNewContext } from 'node:vm';
import { _, any, assertCalled, calls, capture, given, MockeryError, mockOf } from 'mockery/macro';
import { partial, pin, refuteCalled, reset, same, where } from 'mockery/macro';
import { negate } from './fixtures/calc';
import { take } from './fixtures/sink';

class Point {
  constructor(public x: number) {}

  get double() {
    return this.x * 2;
  }
}

const isEven = (n: number) => n % 2 === 0;
const isOdd = (n: number) => n % 2 === 1;
const shared = { id: 1 };
const limits = { most: 3 };
const anyDate = expect.any(Date);
const cyclic = (id: number) => {
  const node = { id, self: {} };
  return (node.self = node);
};

// Each row: a stub and an assertion with one pattern, calls that match it, and calls that do not.
const rows: [
  string,
  () => { returns(value: unknown): void },
  () => unknown,
  unknown[][],
  unknown[][],
][] = [
  [
    'primitives',
    () => given(take(1, 'a', NaN)),
    () => assertCalled(take(1, 'a', NaN)),
    [[1, 'a', NaN]],
    [
      ['1', 'a', NaN],
      [1, 'a', 0],
    ],
  ],
  [
    'the argument count',
    () => given(take(1, any)),
    () => assertCalled(take(1, _)),
    [
      [1, undefined],
      [1, 2, undefined],
    ],
    [[1], [1, 2, 3]],
  ],
  ['no arguments', () => given(take()), () => assertCalled(take()), [[], [undefined]], [[null]]],
  [
    'nested data',
    () => given(take({ a: [1, { b: 2 }] })),
    () => assertCalled(take({ a: [1, { b: 2 }] })),
    [[{ a: [1, { b: 2 }], c: undefined }], [runInNewContext('({ a: [1, { b: 2 }] })')]],
    [[{ a: [1, { b: 2, c: 3 }] }], [{ a: [1] }], [null]],
  ],
  [
    'any at depth',
    () => given(take({ a: any }, [any])),
    () => assertCalled(take({ a: _ }, [_])),
    [[{ a: undefined }, [undefined]]],
    [
      [{}, [1]],
      [{ a: 1 }, []],
    ],
  ],
  [
    'an open object',
    () => given(take({ id: 1, ...any })),
    () => assertCalled(take({ id: 1, ..._ })),
    [[{ id: 1 }], [{ id: 1, more: 2 }]],
    [[{ id: 2 }], [{}], [1]],
  ],
  [
    'an open array',
    () => given(take([1, ...any, 9])),
    () => assertCalled(take([1, ...any, 9])),
    [[[1, 9]], [[1, 5, 6, 9]]],
    [[[1]], [[1, 9, 5]], [{ 0: 1 }]],
  ],
  [
    'open arguments',
    () => given(take('x', ...any)),
    () => assertCalled(take('x', ...any)),
    [['x'], ['x', 1, 2]],
    [[], ['y']],
  ],
  [
    'a last argument',
    () => given(take(...any, 9)),
    () => assertCalled(take(...any, 9)),
    [[9], [1, 9, undefined]],
    [[], [9, 1]],
  ],
  [
    'partial',
    () => given(take(partial({ a: { b: 1 }, list: [{ c: 1 }] }))),
    () => assertCalled(take(partial({ a: { b: 1 }, list: [{ c: 1 }] }))),
    [[{ a: { b: 1, z: 0 }, list: [{ c: 1, z: 0 }], z: 0 }]],
    [[{ a: { b: 2 }, list: [{ c: 1 }] }], [{ a: { b: 1 }, list: [{ c: 1 }, {}] }]],
  ],
  [
    "partial on a class's getter",
    () => given(take(partial({ double: 4 }))),
    () => assertCalled(take(partial({ double: 4 }))),
    [[new Point(2)]],
    [[new Point(3)]],
  ],
  [
    'where',
    () => given(take(where((n) => n > 3))),
    () => assertCalled(take(where((n) => n > 3))),
    [[4]],
    [[3]],
  ],
  [
    'an inline function at depth',
    () => given(take({ n: (n) => n > 3 })),
    () => assertCalled(take({ n: (n) => n > 3 })),
    [[{ n: 4 }]],
    [[{ n: 3 }], [{}]],
  ],
  [
    'a predicate that throws',
    () => given(take((user) => user.name)),
    () => assertCalled(take((user) => user.name)),
    [[{ name: 'Ada' }]],
    [[null]],
  ],
  [
    'a named function',
    () => given(take(isEven)),
    () => assertCalled(take(isEven)),
    [[2], [isEven]],
    [[3], [isOdd]],
  ],
  [
    'a named function in an object',
    () => given(take({ f: isEven })),
    () => assertCalled(take({ f: isEven })),
    [[{ f: isEven }]],
    [[{ f: 2 }]],
  ],
  [
    'a class',
    () => given(take(Point, String)),
    () => assertCalled(take(Point, String)),
    [[Point, String]],
    [
      [new Point(1), String],
      [Point, 'text'],
    ],
  ],
  [
    'pin',
    () => given(take(pin(isEven), pin(anyDate))),
    () => assertCalled(take(pin(isEven), pin(anyDate))),
    [[isEven, anyDate]],
    [
      [2, anyDate],
      [isEven, new Date()],
    ],
  ],
  [
    'same',
    () => given(take([same(shared)])),
    () => assertCalled(take([same(shared)])),
    [[[shared]]],
    [[[{ id: 1 }]]],
  ],
  [
    'variables',
    () => given(take(shared, limits.most)),
    () => assertCalled(take(shared, limits.most)),
    [[{ id: 1 }, 3]],
    [[{ id: 1 }, 4]],
  ],
  [
    'asymmetric matchers',
    () => given(take(anyDate, expect.objectContaining({ a: any }))),
    () => assertCalled(take(anyDate, expect.objectContaining({ a: any }))),
    [[new Date(), { a: 1, b: 2 }]],
    [[0, { a: 1 }]],
  ],
  [
    'collections',
    () => given(take(new Map([['k', any]]), new Set([1]), new Date(5))),
    () => assertCalled(take(new Map([['k', any]]), new Set([1]), new Date(5))),
    [
      [new Map([['k', 1]]), new Set([1]), new Date(5)],
      runInNewContext('[new Map([["k", 1]]), new Set([1]), new Date(5)]'),
    ],
    [
      [new Map([['j', 1]]), new Set([1]), new Date(5)],
      [new Map([['k', 1]]), new Set([1]), new Date(6)],
    ],
  ],
  [
    'errors of any realm',
    () => given(take(new Error('a'))),
    () => assertCalled(take(new Error('a'))),
    [[runInNewContext('new Error("a")')]],
    [[runInNewContext('new Error("b")')]],
  ],
  [
    'bytes',
    () => given(take(Buffer.from('ab'), new ArrayBuffer(1))),
    () => assertCalled(take(Buffer.from('ab'), new ArrayBuffer(1))),
    [[Buffer.from('ab'), new ArrayBuffer(1)]],
    [
      [Buffer.from('ac'), new ArrayBuffer(1)],
      [Buffer.from('ab'), new ArrayBuffer(2)],
    ],
  ],
  [
    'cycles',
    () => given(take(cyclic(1))),
    () => assertCalled(take(cyclic(1))),
    [[cyclic(1)]],
    [[cyclic(2)]],
  ],
];

describe.each(rows)('%s', (_name, stub, assertion, matching, others) => {
  test('in a stub', () => {
    stub().returns('hit');
    given(take(...any)).returns('miss');
    expect(matching.map((args) => take(...args))).toEqual(matching.map(() => 'hit'));
    expect(others.map((args) => take(...args))).toEqual(others.map(() => 'miss'));
  });

  test('in an assertion', () => {
    for (const args of others) take(...args);
    expect(assertion).toThrow('but never like this');
    for (const args of matching) {
      reset();
      take(...args);
      expect(assertion()).toBe(true);
    }
  });
});

test('arguments that the function cannot see are ignored, unless the pattern names them', () => {
  [1].map(negate);
  assertCalled(negate(1));
  assertCalled(negate(1, 0));
  refuteCalled(negate(1, 5));
  expect(calls(negate)).toEqual([[1]]);
});

test('a pinned value is read where the line stands', () => {
  const filter = { page: 1 };
  given(take(filter)).returns('first');
  filter.page = 2;
  given(take(filter)).returns('second');
  expect([take({ page: 1 }), take({ page: 2 })]).toEqual(['first', 'second']);
});

test('a predicate that returns a promise is an error', () => {
  take(1);
  expect(() => refuteCalled(take(async () => false))).toThrow(/returned a promise/);
  given(take(async () => false));
  expect(() => take(1)).toThrow(MockeryError);
});

test("a predicate's own calls are not the test's", () => {
  take(1);
  assertCalled(take(where((n) => negate(n) === -1)));
  refuteCalled(negate);
});

test('a predicate can use the stubs of a mock that it is handed', () => {
  const user = mockOf<{ isAdmin(): boolean }>();
  given(user.isAdmin()).returns(true);
  take(user);
  assertCalled(take(where((passed) => passed.isAdmin())));
  refuteCalled(user.isAdmin);
});

test('matching does not use up an iterator', () => {
  given(take([1].values())).returns('hit');
  given(take(any)).does((iterator) => [...iterator]);
  expect(take([1].values())).toEqual([1]);
});

describe('capture', () => {
  test('holds what whole matches saw, once each', () => {
    const id = capture<string>();
    given(take(id, 'yes'));
    given(take(any, any));
    take('a', 'yes');
    take('b', 'no');
    take('c', 'yes');
    assertCalled(take(id, 'yes'));
    expect([id.value, id.values]).toEqual(['c', ['a', 'c']]);
  });

  test('used twice, needs both places equal', () => {
    const key = capture();
    take({ a: [1] }, [2]);
    refuteCalled(take({ a: key }, key));
    take({ a: [3] }, [3]);
    assertCalled(take({ a: key }, key));
    expect(key.values).toEqual([[3]]);
  });

  test('that saw nothing has no value to read', () => {
    const id = capture();
    expect(id.values).toEqual([]);
    expect(() => id.value).toThrow('holds no value');
  });

  const sharedCapture = capture<number>();
  test.each([1, 2])('that tests share shows each only its own value (%i)', (n) => {
    take(n);
    assertCalled(take(sharedCapture));
    expect(sharedCapture.values).toEqual([n]);
  });
});

describe('history', () => {
  test('holds plain data as it was at call time', () => {
    const make = () => ({
      list: [1],
      map: new Map([['k', { n: 1 }]]),
      set: new Set([1]),
      date: new Date(1),
      bytes: Buffer.from([1]),
    });
    const data = make();
    take(data);
    data.list.push(2);
    data.map.get('k').n = 2;
    data.set.add(2);
    data.date.setTime(2);
    data.bytes[0] = 2;
    assertCalled(take(make()));
    refuteCalled(take(data));
    assertCalled(take(same(data)));
    expect(calls(take)).toEqual([[make()]]);
  });

  test('holds instances and functions by reference', () => {
    const point = new Point(1);
    take({ point, isEven });
    expect(calls(take)[0][0].point).toBe(point);
    expect(calls(take)[0][0].isEven).toBe(isEven);
  });

  test('runs no getter and no proxy trap', () => {
    const touched: string[] = [];
    const get = () => touched.push('getter');
    const proxy = new Proxy(
      {},
      new Proxy({}, { get: (_handler, trap: string) => void touched.push(trap) }),
    );
    take(
      Object.defineProperty({}, 'x', { get, enumerable: true }),
      Object.defineProperty([], 0, { get, enumerable: true }),
      [proxy],
    );
    assertCalled(take, { times: 1 });
    expect(touched).toEqual([]);
  });

  test('keeps a key called __proto__ as data', () => {
    take(JSON.parse('{ "__proto__": { "admin": true } }'));
    const [[copy]] = calls(take);
    expect([Object.keys(copy), copy.admin]).toEqual([['__proto__'], undefined]);
  });
});

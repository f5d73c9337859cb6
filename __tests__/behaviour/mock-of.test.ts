import { format, inspect } from 'node:util';
import {
  any,
  assertCalled,
  callOriginal,
  calls,
  explain,
  given,
  mock,
  MockeryError,
} from 'mockery/macro';
import {
  mockOf,
  refuteCalled,
  reset,
  stubWith,
  UnexpectedCallError,
  withMocks,
} from 'mockery/macro';
import { take } from './fixtures/sink';

interface Db {
  dialect: string;
  ping(): string;
  call(procedure: string): string;
  name(): string;
  user: { find(id: number): Promise<string> };
}

class Base {
  close() {
    return 'closed';
  }
}

class Mailer extends Base {
  #secret = 'never set';
  onSent = () => {};

  constructor() {
    super();
    throw new Error('The constructor ran.');
  }

  get transport(): { verify(): boolean } {
    throw new Error(this.#secret);
  }

  send(to: string) {
    return to;
  }
}

describe('a mock of an interface', () => {
  test('throws from each method until it is stubbed, at any depth', async () => {
    const db = mockOf<Db>('db');
    expect(() => db.ping()).toThrow(UnexpectedCallError);
    expect(() => db.user.find(1)).toThrow(/db\.user\.find was called, but has no stub/);
    given(db.user.find(1)).resolves('Ada');
    expect(await db.user.find(1)).toBe('Ada');
    assertCalled(db.user.find(1), { times: 2 });
  });

  test('is independent of every other', () => {
    const [a, b] = [mockOf<Db>(), mockOf<Db>()];
    given(a.ping()).returns('a');
    expect(a.ping()).toBe('a');
    refuteCalled(b.ping);
    expect(() => b.ping()).toThrow(UnexpectedCallError);
  });

  test('gives supplied values as they are, and keeps what is assigned', () => {
    const ping = () => 'supplied';
    const db = mockOf<Db>({ dialect: 'pg', ping });
    expect([db.dialect, db.ping]).toEqual(['pg', ping]);
    db.dialect = 'sqlite';
    expect(db.dialect).toBe('sqlite');
    expect(mockOf<{ name: string }>('user', { name: 'Ada' }).name).toBe('Ada');
  });

  test('lets a supplied function be stubbed and asserted on', () => {
    const db = mockOf<Db>({ ping: () => 'supplied' });
    expect(db.ping()).toBe('supplied');
    given(db.ping()).returns('stubbed');
    expect(db.ping()).toBe('stubbed');
    assertCalled(db.ping(), { times: 2 });
  });

  test('can have members named as those of every function are', () => {
    const db = mockOf<Db>();
    given(db.call('stats')).returns('called');
    given(db.name()).returns('named');
    expect([db.call('stats'), db.name()]).toEqual(['called', 'named']);
  });

  test('takes a fake, and forgets it on reset', () => {
    const db = mockOf<Db>();
    stubWith(db, { ping: () => 'fake' });
    expect(db.ping()).toBe('fake');
    reset(db);
    expect(() => db.ping()).toThrow(UnexpectedCallError);
  });
});

describe('a mock of a function type', () => {
  test('can be called, bound and applied', () => {
    const callback = mockOf<(n: number) => number>('callback');
    given(callback(any)).returns(0);
    expect([callback(1), callback.call(null, 2), callback.bind(null, 3)()]).toEqual([0, 0, 0]);
    expect(calls(callback)).toEqual([[1], [2], [3]]);
  });

  test('can be constructed', () => {
    const Client = mockOf<new (url: string) => { url: string }>();
    given(new Client('a')).returns({ url: 'stubbed' });
    expect(new Client('a').url).toBe('stubbed');
  });
});

describe('a mock of a class', () => {
  test('is an instance, made with no constructor', () => {
    const mailer = mockOf(Mailer);
    expect(mailer).toBeInstanceOf(Mailer);
    given(mailer.send('ada')).returns('stubbed');
    given(mailer.transport.verify()).returns(true);
    expect([mailer.send('ada'), mailer.transport.verify()]).toEqual(['stubbed', true]);
    expect(() => mailer.close()).toThrow(/Mailer\.close was called, but has no stub/);
  });

  test('has no method that the class lacks', () => {
    const mailer = mockOf(Mailer);
    expect(() => given(mailer.snd('ada'))).toThrow(/Did you mean send\?/);
    expect(() => mailer.snd('ada')).toThrow(TypeError);
  });

  test('takes its fields as supplied values, and says so', () => {
    expect(() => given(mockOf(Mailer).onSent())).toThrow(
      /mockOf\(Class, \{ onSent: mockOf\(\) \}\)/,
    );
    const mailer = mockOf(Mailer, { onSent: mockOf() });
    given(mailer.onSent());
    mailer.onSent();
    assertCalled(mailer.onSent());
  });
});

describe.each([
  ['an interface', () => mockOf<Db>('db')],
  ['a nested member', () => mockOf<Db>('db').user],
  ['a class', () => mockOf(Mailer)],
])('a mock of %s makes no false call', (_kind, make) => {
  afterEach(() => {
    expect(explain()).not.toMatch(/#\d+ (db|Mailer)/);
  });

  test('when it is awaited or returned from an async function', async () => {
    const made = make();
    expect(await made).toBe(made);
    expect(await (async () => made)()).toBe(made);
  });

  test('when it is logged or turned into text', () => {
    const made = make();
    const texts = [
      inspect(made),
      format('%s %o', made, { made }),
      `${made}`,
      JSON.stringify([made]),
    ];
    expect(texts.slice(0, 3)).toEqual(Array(3).fill(expect.stringMatching(/db|Mailer/)));
  });

  test('when it is compared, and equals only itself', () => {
    const [made, other] = [make(), make()];
    expect({ made }).toEqual({ made });
    expect({ made }).not.toEqual({ made: other });
    expect(() => expect({ made }).toEqual({ made: 1 })).toThrow();
  });

  test('when it is an argument or stands in a pattern', () => {
    const [made, other] = [make(), make()];
    take(made, { made });
    take(5);
    assertCalled(take(made, { made }), { times: 1 });
    refuteCalled(take(other, any));
    refuteCalled(take(made));
    expect(() => assertCalled(take(other, 1))).toThrow('never like this');
  });

  test('and poses as no promise, matcher or iterable', () => {
    const made = make();
    const keys = [
      'then',
      'toJSON',
      'asymmetricMatch',
      '$$typeof',
      Symbol.iterator,
      Symbol.asyncIterator,
    ];
    expect(keys.map((key) => made[key])).toEqual(keys.map(() => undefined));
  });
});

test('then, toJSON and symbol keys answer once they are stubbed, in that test alone', async () => {
  const query = mockOf<PromiseLike<number> & Iterable<number> & { toJSON(): string }>();
  await withMocks(async () => {
    mock(query.then).does((resolve) => resolve(7));
    mock(query.toJSON).returns('json');
    given(query[Symbol.iterator]()).returns([1, 2].values());
    expect([await query, JSON.stringify(query), [...query]]).toEqual([7, '"json"', [1, 2]]);
  });
  expect(query.then).toBeUndefined();
});

test.each([
  [() => mockOf(5), /mockOf takes a name, a class or an object/],
  [() => mockOf(() => 1), /mockOf<typeof fn>\(\)/],
  [() => given(mockOf<Db>().ping()).callsOriginal(), /has no original/],
  [() => callOriginal(mockOf<Db>().ping()), /has no original/],
])('misuse %# is a MockeryError that names the fix', (misuse, message) => {
  expect(misuse).toThrow(MockeryError);
  expect(misuse).toThrow(message);
});

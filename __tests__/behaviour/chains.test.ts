import {
  any,
  assertCalled,
  assertCalledInOrder,
  callOriginal,
  calls,
  capture,
  expectCall,
  forbidCall,
  given,
  mock,
  MockeryError,
  mockOf,
  refuteCalled,
  reset,
  spy,
  UnexpectedCallError,
  VerificationError,
  verify,
  withMocks,
} from 'mockery/macro';
import type { Db, Query, Thunk } from './fixtures/chains';
import {
  adder,
  archive,
  connect,
  connectLazily,
  db,
  findUser,
  log,
  madeAtLoad,
  Mailer,
  notify,
  ping,
  remove,
  Reply,
  restore,
  sql,
} from './fixtures/chains';

beforeEach(() => {
  log.length = 0;
});

describe('a chain on a mock', () => {
  test('needs no stubs for its links, and each link is a pattern', () => {
    const open = mockOf<Db>('open');
    given(open('users').where('id', 7).first()).returns('Ada');
    given(open('users').where('id', 8).first()).returns('Bob');
    given(open(any).where('total', any).first()).returns('an order');

    expect([7, 8, 7].map((id) => findUser(open, id))).toEqual(['Ada', 'Bob', 'Ada']);
    expect(open('orders').where('total', 5).first()).toBe('an order');
    expect(() => findUser(open, 9)).toThrow(/no stub matches[^]*where\('id', 7\)/);
    expect(() => open('orders').where('id', 7)).toThrow(UnexpectedCallError);
  });

  test("goes through the test's own stubs, though they give one object", () => {
    const open = mockOf<Db>('open');
    const query = mockOf<Query>('query');
    given(open(any)).returns(query);
    given(query.where(any, any)).returns(query);
    given(open('users').where('id', 7).first()).returns('Ada');
    given(open('users').where('id', 8).first()).returns('Bob');

    expect([8, 7, 8].map((id) => findUser(open, id))).toEqual(['Bob', 'Ada', 'Bob']);
  });

  test('is replaced when it is written again, and ends at reset', () => {
    const open = mockOf<Db>('open');
    given(open(any).where('id', 7).first()).returns('old');
    expect(findUser(open, 7)).toBe('old');
    given(open(any).where('id', 7).first()).returns('new');
    expect(findUser(open, 7)).toBe('new');
    reset(open);
    expect(() => findUser(open, 7)).toThrow(/has no stub/);
  });

  test('is asserted link by link', () => {
    const reply = mockOf<Reply>('reply');
    given(reply.status(any).json(any));
    reply.status(201).json('made');
    reply.status(404).json('gone');

    assertCalled(reply.status(201).json('made'), { times: 1 });
    assertCalledInOrder(reply.status(201).json(any), reply.status(404).json(any));
    refuteCalled(reply.status(201).json('gone'));
    expect(calls(reply.status(404).json)).toEqual([['gone']]);
    expect(() => assertCalled(reply.status(500).json('made'))).toThrow(
      /link of the chain was never called as written:\s+reply.status\(500\)[^]*reply.status\(201\)/,
    );
  });

  test('is asserted in a helper, though its links give the mock itself', () => {
    function check(reply: Reply): void {
      assertCalled(reply.status(404).json('gone'));
      refuteCalled(reply.status(201).json('gone'));
    }
    const made = mockOf<Reply>('reply');
    given(made.status(any)).does(() => made);
    mock(made.json);
    made.status(201).json('made');
    made.status(404).json('gone');
    check(made);
  });

  test('is counted as an expectation', () => {
    const open = mockOf<Db>('open');
    expectCall(open(any).first(), { times: 2 }).returns('row');
    open('a').first();
    expect(() => verify(open)).toThrow(VerificationError);
    open('b').first();
    expect(() => open('c').first()).toThrow(/once too often/);
  });

  test('may await a link, or construct one', async () => {
    const open = mockOf<typeof connect>('open');
    const Fake = mockOf<typeof Mailer>('Fake');
    given((await open('a')).query('ping')).returns('pong');
    given(new Fake(any).send('ops')).returns('sent');

    expect(await ping(open, 'a')).toBe('pong');
    expect(new Fake('smtp').send('ops')).toBe('sent');
    assertCalled((await open('a')).query(any));
    refuteCalled((await open('b')).query(any));
  });

  test('fills the captures in its links', () => {
    const open = mockOf<Db>('open');
    const [table, id] = [capture<string>(), capture<number>()];
    given(open(table).where('id', any).first());
    open('unused');
    findUser(open, 7);
    assertCalled(open(any).where('id', id).first());
    expect([table.values, id.values]).toEqual([['users'], [7]]);
  });

  describe('that tests share', () => {
    const open = mockOf<Db>('open');
    given(open('users').where('id', any).first()).returns('shared');

    test.each([1, 2])('answers each of them, and keeps their calls apart: %i', (id) => {
      expect(findUser(open, id)).toBe('shared');
      assertCalled(open('users').where('id', any).first(), { times: 1 });
    });
  });
});

describe('a chain on real objects', () => {
  test('runs its links when the code calls them, and answers only the last', () => {
    given(db(any).where('id', 7).first()).returns('Ada');
    expect(log).toEqual([]);
    expect(findUser(db, 7)).toBe('Ada');
    expect(findUser(db, 8)).toBe('users id 8');
    expect(log).toEqual(['db users', 'db users']);
  });

  test('evaluates a link with no wildcard, unrecorded, and covers what that gives', () => {
    const mailers = [new Mailer('a'), new Mailer('b')];
    given(mailers.find((each) => each.host === 'b')!.send(any)).returns('stub');
    given(db('users').first()).returns('stub');

    expect(mailers.map((each) => each.send('ops'))).toEqual(['a to ops', 'stub']);
    expect(log).toEqual(['db users']);
    refuteCalled(db);
    expect([db('users').first(), db('orders').first()]).toEqual(['stub', 'orders']);
  });

  test('is asserted with no spy', () => {
    findUser(db, 7);
    assertCalled(db('users').where('id', 7).first(), { times: 1 });
    refuteCalled(db('users').where('id', 8).first());
    refuteCalled(db('orders').remove());
    expect(() => refuteCalled(db(any).where('id', any).first())).toThrow(/should not have been/);
  });

  test('tells apart links that give their own receiver', () => {
    const reply = new Reply();
    reply.status(201).json('made');
    assertCalled(reply.status(201).json('made'));
    refuteCalled(reply.status(500).json(any));
    expect(() =>
      withMocks(() => {
        expectCall(reply.status(500).json(any));
        reply.status(201).json('made');
      }),
    ).toThrow(VerificationError);
  });

  test('asks for spy if the code may hold the object already', () => {
    const mailer = { send: (to: string) => to };
    const registry = { get: (_name: string) => mailer };
    expect(() => refuteCalled(registry.get('mailer').send(any))).toThrow(/spy/);
    spy(registry.get('mailer').send);
    mailer.send('ops');
    assertCalled(registry.get('mailer').send('ops'));
  });

  test('may start with new', () => {
    given(new Mailer('a').send(any)).returns('stub');
    forbidCall(new Mailer('b').send(any));
    given(new Date().toISOString()).returns('then');

    expect([notify('a'), notify('c')]).toEqual(['stub', 'c to ops']);
    expect(() => notify('b')).toThrow(/forbidden/);
    expect([new Date().toISOString(), new Date(0).toISOString()]).toEqual([
      'then',
      '1970-01-01T00:00:00.000Z',
    ]);
    assertCalled(new Mailer('c').send('ops'));
  });

  test('may await a link', async () => {
    refuteCalled((await connect('a')).query(any));
    expectCall((await connect('a')).query('ping')).returns('pong');
    expect([await ping(connect, 'a'), await ping(connect, 'b')]).toEqual(['pong', 'b: ping']);
    assertCalled((await connect('b')).query('ping'), { times: 1 });
    refuteCalled((await connect('c')).query(any));
    expect(() => given(connect(any).then(any))).toThrow(/Write \(await connect\(any\)\)/);
  });

  test('leaves it to the code to await a lazy result', async () => {
    given((await connectLazily(any)).query('ping')).returns('pong');
    void connectLazily('unused');
    expect(await ping(connectLazily, 'a')).toBe('pong');
    expect(log).toEqual(['connect a']);
  });

  test('may call what a link gives', () => {
    given(adder(1)(any)).returns(0);
    expect([adder(1)(5), adder(2)(5)]).toEqual([0, 7]);
    assertCalled(adder(2)(5));
  });

  test('may end in a name', () => {
    mock(db(any).remove);
    db('users').remove();
    expect(log).toEqual(['db users']);
    assertCalled(db('users').remove);
  });

  test('is an error if no object had its last function', () => {
    db('users');
    expect(() => refuteCalled((db(any) as Query & { drop(): void }).drop())).toThrow(MockeryError);
  });
});

describe('a call in a pattern that gives a function', () => {
  const dispatch = mockOf<(action: Thunk | object) => string>('dispatch');

  test('matches what a matching call gave to the code', () => {
    mock(dispatch);
    dispatch({ type: 'plain' });
    dispatch(remove(1));
    dispatch({ later: remove(3) });

    assertCalled(dispatch(remove(1)), { times: 1 });
    assertCalled(dispatch({ later: remove(any) }));
    refuteCalled(dispatch(remove(2)));
    assertCalled(remove, { times: 2 });
    expect(log).toEqual([]);
  });

  test('chooses a stub, or forbids a call', () => {
    given(dispatch(remove(1))).returns('one');
    given(dispatch(remove(2))).returns('two');
    forbidCall(dispatch(remove(3)));
    expect([dispatch(remove(2)), dispatch(remove(1))]).toEqual(['two', 'one']);
    expect(() => dispatch(remove(3))).toThrow(/forbidden/);
  });

  test('tells apart creators that share their code', () => {
    mock(dispatch);
    dispatch(archive(1));
    dispatch(restore(2));
    assertCalled(dispatch(archive(any)), { times: 1 });
    refuteCalled(dispatch(archive(2)));
  });

  test('cannot tell of one that was made unseen', () => {
    mock(dispatch);
    dispatch(madeAtLoad);
    expect(() => refuteCalled(dispatch(remove(0)))).toThrow(/cannot tell/);
  });

  test('is still a predicate for other values', () => {
    const above = (least: number) => (value: number) => value > least;
    adder(5);
    assertCalled(adder(above(4) as never));
    refuteCalled(adder(above(5) as never));
  });
});

test('a tagged template is a written call', () => {
  given(sql`select ${1}`).returns('one');
  given(sql`select ${any}\n`).does((_strings, id: number) => callOriginal(sql`real ${id}\n`));

  expect([sql`select ${1}`, sql`select ${2}\n`]).toEqual(['one', 'real 2\\n']);
  expect(() => sql`delete ${1}`).toThrow(UnexpectedCallError);
  assertCalled(sql`select ${(id: number) => id > 1}\n`);
  refuteCalled(sql`select ${2}`);
});

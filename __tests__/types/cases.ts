// Each line must compile, except those marked, which must not.
import {
  _,
  allow,
  any,
  assertCalled,
  assertCalledInOrder,
  beforeImports,
  callOriginal,
  calls,
  capture,
  currentTest,
  expectCall,
  forbidCall,
  getter,
  getters,
  given,
  mock,
  mockable,
  mockModule,
  mockOf,
  partial,
  pin,
  proxyOf,
  refuteCalled,
  reset,
  same,
  setMode,
  spy,
  stubAll,
  stubWith,
  UnexpectedCallError,
  verify,
  where,
  withMocks,
} from 'mockery/macro';
import type { Stub, Times } from 'mockery/macro';
import { MockeryError } from 'mockery';

/** Compiles only if the value's type is exactly `Expected`. */
declare function is<Expected>(): <Actual>(
  value: Actual,
  ...mismatch: (<T>() => T extends Actual ? 1 : 2) extends <T>() => T extends Expected ? 1 : 2
    ? []
    : [never]
) => void;

interface User {
  id: number;
  name: string;
  address: { city: string; street: string };
  tags: string[];
}

interface Users {
  find(id: number, options?: { fresh: boolean }): Promise<User | undefined>;
  save(user: User): Promise<void>;
  count(): number;
  log(level: 'info' | 'warn', ...parts: unknown[]): void;
  watch(listener: (user: User) => void): () => void;
  read(key: string): string;
  read(key: string, binary: true): Uint8Array;
  first<Item>(items: Item[]): Item;
  fail(): never;
  isAdmin(id: number): boolean;
}

declare const Users: Users;
declare const ada: User;
declare class Client {
  private secret: string;
  constructor(url: string);
  send(body: string): Promise<number>;
}

export function results() {
  given(Users.count()).returns(1);
  given(Users.count()).returnsInOrder(1, 2);
  given(Users.find(1)).resolves(ada);
  given(Users.find(1)).resolves();
  given(Users.save(ada)).resolves();
  given(Users.find(1)).rejects(new Error());
  given(Users.first([1])).returns(2);
  given(Users.fail()).throws(new Error());
  given(Users.isAdmin(1)).returns(true);
  given(new Client('url')).returns(mockOf(Client));
  given(Users.find(any)).does(async (id: number) => ({ ...ada, id }));
  is<Stub<number>>()(given(Users.count()));
  is<number>()(callOriginal(Users.count()));
  // @ts-expect-error a wrong result
  given(Users.count()).returns('1');
  // @ts-expect-error a wrong result in a list
  given(Users.count()).returnsInOrder(1, '2');
  // @ts-expect-error an incomplete result
  given(Users.find(1)).resolves({ id: 1 });
  // @ts-expect-error a value where a promise is due
  given(Users.find(1)).returns(ada);
  // @ts-expect-error a promise where a value is due
  given(Users.count()).resolves(1);
  // @ts-expect-error no value where one is due
  given(new Client('url').send('')).resolves();
  // @ts-expect-error a handler with a wrong result
  given(Users.count()).does(() => '1');
  // @ts-expect-error a wrong result of a generic call
  given(Users.first([1])).returns('2');
  // @ts-expect-error a wrong result of an expectation
  expectCall(Users.count()).returns('1');
}

export function overloads() {
  given(Users.read('key')).returns('text');
  given(Users.read(any, true)).returns(new Uint8Array());
  mock(Users.read).returns('text');
  mock(Users.read).returns(new Uint8Array());
  is<([key: string] | [key: string, binary: true])[]>()(calls(Users.read));
  // @ts-expect-error the other overload's result
  given(Users.read('key')).returns(new Uint8Array());
  // @ts-expect-error the other overload's result
  given(Users.read('key', true)).returns('text');
  // @ts-expect-error no overload's result
  mock(Users.read).returns(1);
}

export function patterns() {
  const id = capture<number>();
  const user = capture<User>();
  given(Users.find(any, _));
  given(Users.find(where((n) => n.toFixed() === '1')));
  given(Users.find(id, { fresh: any }));
  given(Users.find(capture()));
  given(Users.save(user));
  given(Users.save({ id, ...any }));
  given(Users.save({ ...ada, tags: ['a', ...any] }));
  given(Users.save(partial({ id, address: { city: where((city) => city.startsWith('L')) } })));
  given(Users.log('info', ...any));
  given(
    Users.log(
      'info',
      where((text: string) => text.length > 1),
      where((part) => part === undefined),
    ),
  );
  given(
    Users.find(
      where(Number.isInteger),
      where((options) => options.fresh),
    ),
  );
  given(
    Users.find(
      where<number>((n) => n > 1),
      where((options: object | undefined) => !options),
    ),
  );
  given(Users.log(capture<'info' | 'warn'>()));
  given(Users.watch(pin(() => {})));
  given(Users.save(same(ada)));
  is<number>()(id.value);
  is<User[]>()(user.values);
  // @ts-expect-error a wrong argument
  given(Users.find('1'));
  // @ts-expect-error an argument too many
  assertCalled(Users.count(any));
  // @ts-expect-error a missing argument
  assertCalled(Users.find());
  // @ts-expect-error a predicate on another type
  given(Users.find(where((n) => n.startsWith('1'))));
  // @ts-expect-error a field that is not there
  given(Users.save(partial({ nme: 'Ada' })));
  // @ts-expect-error a wrong field, deep down
  given(Users.save(partial({ address: { city: 1 } })));
  // @ts-expect-error a capture of another type
  given(Users.find(capture<string>()));
  // @ts-expect-error a pinned value of another type
  given(Users.find(pin('1')));
}

export function options(times: Times) {
  is<true>()(assertCalled(Users.find, { arity: 2, times }));
  refuteCalled(Users.find(1), { times: { in: [1, 2] } });
  expectCall(Users.find(1), { times: { atLeast: 1, atMost: 2 } });
  assertCalledInOrder(Users.find(1), Users.count());
  mock(Users.find, { arity: 1 }).does(async (id) => (is<number>()(id), ada));
  forbidCall(Users.save);
  spy(Client);
  reset(Users.find);
  verify(Users);
  // @ts-expect-error an unknown option
  assertCalled(Users.find, { time: 1 });
  // @ts-expect-error a wrong count
  assertCalled(Users.find, { times: '1' });
  // @ts-expect-error no bound
  assertCalled(Users.find, { times: {} });
  // @ts-expect-error a list and a bound
  assertCalled(Users.find, { times: { in: [1], atMost: 2 } });
  // @ts-expect-error an option of another function
  expectCall(Users.count(), { arity: 0 });
  // @ts-expect-error no function
  mock(ada);
  // @ts-expect-error an unknown mode
  setMode('shared');
}

export function objects() {
  is<Users>()(mockOf<Users>());
  is<Users>()(mockOf<Users>('users'));
  is<Client>()(mockOf(Client));
  is<(n: number) => string>()(mockOf<(n: number) => string>());
  is<User>()(mockOf<User>({ address: { city: 'London' } }));
  is<Users>()(mockable(Users, { by: { count: () => 1 } }));
  is<Users>()(proxyOf(Users, { by: { count: () => 1 } }));
  mockable(Users.count, { by: () => 1 })();
  stubAll(Users);
  stubWith(Users, { find: async (id) => ({ ...ada, id }) });
  stubWith(Users.count, () => 1);
  class Meter {
    #count = 0;
    read(): number {
      return this.#count;
    }
  }
  class FakeMeter {
    read(): number {
      return 1;
    }
  }
  class WrongMeter {
    read(): string {
      return '';
    }
  }
  stubWith(Meter, FakeMeter);
  stubWith(Meter, { read: () => 1 });
  // @ts-expect-error a fake class whose method has a wrong result
  stubWith(Meter, WrongMeter);
  // @ts-expect-error a method that the type lacks
  mockOf<Users>().fnd(1);
  // @ts-expect-error a wrong supplied value
  mockOf<User>({ name: 1 });
  // @ts-expect-error a fake with a function that the original lacks
  stubWith(Users, { fnd: () => ada });
  // @ts-expect-error a fake with a wrong result
  mockable(Users, { by: { count: () => '1' } });
}

export function ownership(error: unknown) {
  is<Promise<number>>()(withMocks(async () => 1));
  is<(n: number) => string>()(allow((n: number) => `${n}`));
  is<number>()(currentTest().run(() => 1));
  if (error instanceof UnexpectedCallError) is<string>()(error.message);
  const base: MockeryError = new UnexpectedCallError('');
  return base instanceof MockeryError;
}

interface All {
  db: { host: string; port?: number };
  limits: Map<'low' | 'high', number>;
  tenants: Map<string, { plan: string }>;
}

export function readers(all: All) {
  const { host, port: number } = getters((all: All) => all.db, { port: 'none' as const });
  const { low } = getters((all: All) => all.limits);
  const { plan } = getters((all: All) => all.tenants.get('first'));
  is<(all: All) => string>()(host);
  is<number | 'none'>()(number(all));
  is<number>()(low(all));
  is<string>()(plan(all));
  is<number>()(getter((all: All) => all.db.port, 5432 as number)(all));
  given(host(any)).returns('localhost');
  // @ts-expect-error a key that the level lacks
  const { hots } = getters((all: All) => all.db);
  // @ts-expect-error another structure
  host(hots as string);
}

// Modules
{
  interface Config {
    readonly LIMIT: 100;
    readonly db: { url: string; pool: number };
    load(name: string): string;
  }

  beforeImports(() => {});
  beforeImports(async () => {});
  mockModule('electron');
  mockModule('electron', { app: mockOf(), default: 1 });
  mockModule<Config>('./config', { LIMIT: 5, db: { url: 'db://' }, load: (name) => name });

  // @ts-expect-error a block is a function
  beforeImports(1);
  // @ts-expect-error a number is due
  mockModule<Config>('./config', { LIMIT: 'five' });
  // @ts-expect-error there is no such export
  mockModule<Config>('./config', { LIMT: 5 });
  // @ts-expect-error there is no such field
  mockModule<Config>('./config', { db: { uri: 'db://' } });
  // @ts-expect-error it takes values, not a factory
  mockModule('electron', () => ({}));
}

import fs, { existsSync } from 'node:fs';
import { assertCalled, given, refuteCalled } from 'mockery/macro';
import * as Callers from './fixtures/seams/callers';
import byDefault, { Client, declared, memoized, renamed } from './fixtures/seams/shapes';
import * as Shapes from './fixtures/seams/shapes';

function ofThisFile(n: number) {
  return `real ${n}`;
}

const client = new Client();
const store = Shapes.createStore();
const makeDeps = () => ({ send: (n: number) => `real ${n}` });
const deps = makeDeps();
const once = { times: 1 };
const missing = (n: number) => `/no/such/file/${n}`;
const here = (n: number) => `.${'/.'.repeat(n)}`;

// `act(n)` makes one call through unchanged code. `real` is what that gives with no stub.
const rows = [
  ...Object.entries({
    'a named import': Callers.named,
    'a namespace import': Callers.namespace,
    'an import from a barrel': Callers.barrel,
    'a callback': Callers.callback,
    'a function stored in a table at load': Callers.stored,
  }).map(([name, act]) => ({
    name,
    act,
    stub: (n, answer) => given(declared(n)).returns(answer),
    check: (n) => assertCalled(declared(n), once),
  })),
  {
    name: 'a default import',
    act: Callers.asDefault,
    stub: (n, answer) => given(byDefault(n)).returns(answer),
    check: (n) => assertCalled(byDefault(n), once),
  },
  {
    name: 'a renamed re-export',
    act: Callers.reExport,
    stub: (n, answer) => given(renamed(n)).returns(answer),
    check: (n) => assertCalled(renamed(n), once),
  },
  {
    name: 'a call from the same module',
    act: Shapes.callSibling,
    stub: (n, answer) => given(Shapes.sibling(n)).returns(answer),
    check: (n) => assertCalled(Shapes.sibling(n), once),
  },
  {
    name: 'a function of the test file',
    act: (n) => ofThisFile(n),
    stub: (n, answer) => given(ofThisFile(n)).returns(answer),
    check: (n) => assertCalled(ofThisFile(n), once),
  },
  {
    name: 'an arrow',
    act: Shapes.arrow,
    stub: (n, answer) => given(Shapes.arrow(n)).returns(answer),
    check: (n) => assertCalled(Shapes.arrow(n), once),
  },
  {
    name: 'a function expression',
    act: Shapes.expression,
    stub: (n, answer) => given(Shapes.expression(n)).returns(answer),
    check: (n) => assertCalled(Shapes.expression(n), once),
  },
  {
    name: 'an async function',
    act: Shapes.later,
    stub: (n, answer) => given(Shapes.later(n)).resolves(answer),
    check: (n) => assertCalled(Shapes.later(n), once),
  },
  {
    name: 'an async arrow',
    act: Shapes.laterArrow,
    stub: (n, answer) => given(Shapes.laterArrow(n)).resolves(answer),
    check: (n) => assertCalled(Shapes.laterArrow(n), once),
  },
  {
    name: 'a generator',
    act: (n) => [...Shapes.generate(n)].join(),
    stub: (n, answer) => given(Shapes.generate(n)).returns([answer].values()),
    check: (n) => assertCalled(Shapes.generate(n), once),
  },
  {
    name: 'an async generator',
    act: async (n) => (await Shapes.stream(n).next()).value,
    stub: (n, answer) =>
      given(Shapes.stream(n)).does(async function* () {
        yield answer;
      }),
    check: (n) => assertCalled(Shapes.stream(n), once),
  },
  {
    name: 'a default parameter',
    act: Shapes.withDefault,
    stub: (n, answer) => given(Shapes.withDefault(n)).returns(answer),
    check: (n) => assertCalled(Shapes.withDefault(n), once),
  },
  {
    name: 'destructured parameters',
    act: (n) => Shapes.destructured({ n }),
    stub: (n, answer) => given(Shapes.destructured({ n })).returns(answer),
    check: (n) => assertCalled(Shapes.destructured({ n }), once),
  },
  {
    name: 'the result of memoize',
    act: Callers.wrapped,
    stub: (n, answer) => given(memoized(n)).returns(answer),
    check: (n) => assertCalled(memoized(n), once),
  },
  {
    name: "an object's method",
    act: (n) => Shapes.service.method(n),
    stub: (n, answer) => given(Shapes.service.method(n)).returns(answer),
    check: (n) => assertCalled(Shapes.service.method(n), once),
  },
  {
    name: 'a static method',
    act: Callers.opened,
    stub: (n, answer) => given(Client.open(n)).returns(answer),
    check: (n) => assertCalled(Client.open(n), once),
  },
  {
    name: 'one instance',
    act: (n) => new Client().get(n) && client.get(n),
    stub: (n, answer) => given(client.get(n)).returns(answer),
    check: (n) => assertCalled(client.get(n), once),
  },
  {
    name: 'a prototype',
    act: Callers.ownInstance,
    stub: (n, answer) => given(Client.prototype.put(n)).returns(answer),
    check: (n) => assertCalled(Client.prototype.put(n), once),
  },
  {
    name: 'an arrow-function field',
    act: (n) => new Client().field(n) && client.field(n),
    stub: (n, answer) => given(client.field(n)).returns(answer),
    check: (n) => assertCalled(client.field(n), once),
  },
  {
    name: 'new',
    act: Callers.built,
    stub: (n, text) => given(new Client(n)).returns({ text }),
    check: (n) => assertCalled(new Client(n), once),
  },
  {
    name: 'an injected plain object',
    act: (n) => Callers.injected(deps, n),
    stub: (n, answer) => given(deps.send(n)).returns(answer),
    check: (n) => assertCalled(deps.send(n), once),
  },
  {
    name: "a factory's function",
    act: (n) => store.read(n),
    stub: (n, answer) => given(store.read(n)).returns(answer),
    check: (n) => assertCalled(store.read(n), once),
  },
  {
    name: 'a named import of node:fs',
    act: (n) => Callers.exists(missing(n)),
    real: false,
    stub: (n, answer) => given(existsSync(missing(n))).returns(answer),
    check: (n) => assertCalled(existsSync(missing(n)), once),
  },
  {
    name: 'a member of node:fs',
    act: (n) => Callers.existsAsMember(missing(n)),
    real: false,
    stub: (n, answer) => given(fs.existsSync(missing(n))).returns(answer),
    check: (n) => assertCalled(fs.existsSync(missing(n)), once),
  },
  {
    name: 'fs.promises',
    act: (n) => Callers.realPath(here(n)),
    real: fs.realpathSync('.'),
    stub: (n, answer) => given(fs.promises.realpath(here(n))).resolves(answer),
    check: (n) => assertCalled(fs.promises.realpath(here(n)), once),
  },
  // jsdom has no fetch.
  ...(typeof fetch === 'function' ? ['fetch'] : []).map((name) => ({
    name,
    act: (n) => Callers.download(`data:,real ${n}`),
    stub: (n, answer) => given(fetch(`data:,real ${n}`)).resolves(new Response(answer)),
    check: (n) => assertCalled(fetch(`data:,real ${n}`), once),
  })),
  {
    name: 'Date.now',
    act: () => Callers.now(),
    real: expect.any(Number),
    stub: (_n, answer) => given(Date.now()).returns(answer),
    check: () => assertCalled(Date.now(), once),
  },
  {
    name: 'console',
    act: Callers.checkAloud,
    real: undefined,
    stub: (n, answer) => given(console.assert(true, n)).returns(answer),
    check: (n) => assertCalled(console.assert(true, n), once),
  },
];

for (const row of rows) {
  const { name, act, stub, check } = row;

  describe(name, () => {
    test('takes a stub, and is recorded once', async () => {
      stub(1, 'stubbed');
      expect(await act(1)).toBe('stubbed');
      check(1);
    });

    test('is real in the next test, and is recorded once with no stub', async () => {
      expect(() => check(1)).toThrow(/never|called like this 0 times/);
      expect(await act(1)).toEqual('real' in row ? row.real : 'real 1');
      check(1);
    });
  });

  describe(`${name}, concurrently`, () => {
    // The first makes the same call as the second, but has no stub.
    test.concurrent.each([0, 1, 2])('test %i sees only its own stub and call', async (index) => {
      const n = index || 1;
      if (index > 0) stub(n, `stub ${index}`);
      for (let turn = 0; turn < 9 - 3 * index; turn++) await Promise.resolve();
      const real = 'real' in row ? row.real : 'real 1';
      expect(await act(n)).toEqual(index > 0 ? `stub ${index}` : real);
      check(n);
    });
  });
}

test('a stubbed call runs no default and destructures nothing', () => {
  given(Shapes.destructured(null)).returns('stubbed');
  expect(Shapes.destructured(null)).toBe('stubbed');
});

test('a generator is recorded when it is called, and not when it starts', () => {
  const steps = Shapes.generate(1);
  assertCalled(Shapes.generate(1), once);
  expect([...steps]).toEqual(['real 1']);
  assertCalled(Shapes.generate(1), once);
});

test("an instance's calls are also its prototype's, but not another instance's", () => {
  const other = new Client();
  client.put(1);
  assertCalled(Client.prototype.put(1), once);
  assertCalled(client.put(1), once);
  refuteCalled(other.put);
});

test("a stub on one of Node's modules leaves the module itself alone", () => {
  const before = fs.existsSync;
  given(fs.existsSync('.')).returns(false);
  expect(Callers.existsAsMember('.')).toBe(false);
  expect(fs.existsSync).toBe(before);
});

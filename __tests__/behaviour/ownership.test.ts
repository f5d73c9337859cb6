import { createServer, get, type Server } from 'node:http';
import {
  allow,
  any,
  assertCalled,
  currentTest,
  expectCall,
  given,
  MockeryError,
} from 'mockery/macro';
import {
  refuteCalled,
  setMode,
  VerificationError,
  withMocks,
  type TestHandle,
} from 'mockery/macro';
import { negate } from './fixtures/calc';
import { take } from './fixtures/sink';

const pause = (ms = 0) => new Promise((resolve) => setTimeout(resolve, ms));

describe('a server that beforeAll starts', () => {
  const tests = new Map<string, TestHandle>();
  let server: Server;

  const request = (path: string) =>
    new Promise<string>((resolve, reject) => {
      const { port } = server.address();
      get({ host: '127.0.0.1', port, path, agent: false }, (response) => {
        response.setEncoding('utf8').on('data', resolve);
      }).on('error', reject);
    });

  beforeAll(async () => {
    server = createServer((incoming, response) => {
      const handle = async () => {
        await pause(1);
        response.end(take(incoming.url));
      };
      void (tests.get(incoming.url)?.run(handle) ?? handle());
    });
    await new Promise<void>((resolve) => server.listen(0, '127.0.0.1', resolve));
  });
  afterAll(() => new Promise((resolve) => server.close(resolve)));

  test("sees a serial test's stubs with no extra code", async () => {
    given(take('/serial')).returns('stubbed');
    expect(await request('/serial')).toBe('stubbed');
    assertCalled(take, { times: 1 });
  });

  test("sees none of a private test's stubs", async () => {
    setMode('private');
    given(take(any)).returns('stubbed');
    expect(await request('/private')).toBe('took 1');
    refuteCalled(take);
  });

  test.concurrent.each(['/a', '/b', '/c'])(
    "sees a concurrent test's through currentTest().run (%s)",
    async (path) => {
      tests.set(path, currentTest());
      given(take(any)).returns(`for ${path}`);
      expect(await request(path)).toBe(`for ${path}`);
      assertCalled(take, { times: 1 });
    },
  );
});

describe('allow', () => {
  const jobs: (() => void)[] = [];
  let worker: NodeJS.Timeout;
  beforeAll(() => {
    worker = setInterval(() => jobs.shift()?.(), 1);
  });
  afterAll(() => clearInterval(worker));

  test.concurrent.each([1, 2, 3])('binds a callback to its test (%i)', async (n) => {
    given(negate(0)).returns(n);
    const unbound = await new Promise((resolve) => jobs.push(() => resolve(negate(0))));
    const bound = await new Promise((resolve) => jobs.push(allow(() => resolve(negate(0)))));
    expect([unbound, bound]).toEqual([-0, n]);
    assertCalled(negate, { times: 1 });
  });

  test('keeps the arguments, this and length', () => {
    const bound = allow(function (this: unknown, a: number, b: number) {
      return [this, a, b];
    });
    expect([bound.call('self', 1, 2), bound.length]).toEqual([['self', 1, 2], 2]);
  });
});

describe('in private mode, work that outlives its test', () => {
  let resume: () => void;
  let late: Promise<unknown[]>;

  beforeAll(() => {
    setMode('private');
    given(take(any)).returns("the suite's");
  });

  test('is started here', () => {
    given(take(any)).returns("the first test's");
    late = new Promise<void>((resolve) => (resume = resolve)).then(() => {
      const answer = take(1);
      try {
        given(take(any)).returns('leaked');
        return [answer];
      } catch (error) {
        return [answer, error];
      }
    });
    expect(take(1)).toBe("the first test's");
  });

  test("sees only the suite's stubs, and uses up nothing of a later test", async () => {
    expectCall(take(any)).returns("the second test's");
    resume();
    const [answer, refusal] = await late;
    expect(answer).toBe("the suite's");
    expect(String(refusal)).toMatch(/given ran after its test had ended/);
    refuteCalled(take);
    expect([take(1), take(1)]).toEqual(["the second test's", "the suite's"]);
  });
});

describe('calls that beforeAll makes', () => {
  beforeAll(() => {
    negate(41);
  });

  test.each([1, 2])('last for the describe (%i)', () => {
    assertCalled(negate(41), { times: 1 });
  });
});

describe('setMode', () => {
  test.concurrent("'global' is an error in a concurrent test", async () => {
    await pause();
    expect(() => setMode('global')).toThrow(/cannot serve a concurrent test/);
  });

  test.concurrent("'private' is fine in one", async () => {
    setMode('private');
    given(negate(0)).returns(5);
    await pause(5);
    expect(negate(0)).toBe(5);
  });

  test('names the modes that there are', () => {
    expect(() => setMode('shared')).toThrow(MockeryError);
    expect(() => setMode('shared')).toThrow("'auto', 'global' or 'private'");
  });
});

describe('withMocks', () => {
  test('gives what its function gives, and leaves nothing behind', async () => {
    const stubbed = () => (given(negate(1)).returns(0), negate(1));
    expect([withMocks(stubbed), await withMocks(async () => stubbed())]).toEqual([0, 0]);
    refuteCalled(negate);
    expect(negate(1)).toBe(-1);
  });

  test('verifies, sync or async', async () => {
    const unmet = () => void expectCall(negate(1));
    expect(() => withMocks(unmet)).toThrow(VerificationError);
    await expect(withMocks(async () => unmet())).rejects.toThrow(VerificationError);
  });

  test("throws the function's own failure as it is", () => {
    const failure = new RangeError('mine');
    const run = () =>
      withMocks(() => {
        expectCall(negate(1));
        throw failure;
      });
    expect(run).toThrow(RangeError);
  });

  test('adds to that failure a swallowed call, which may be its cause', () => {
    const run = () =>
      withMocks(() => {
        given(negate(1));
        try {
          negate(2);
        } catch {
          throw new Error('mine');
        }
      });
    expect(run).toThrow(/^mine[^]*negate\(2\)/);
  });

  test('keeps overlapping runs apart', async () => {
    const run = (n: number) =>
      withMocks(async () => {
        given(negate(0)).returns(n);
        await pause(3 - n);
        const answer = negate(0);
        assertCalled(negate, { times: 1 });
        return answer;
      });
    expect(await Promise.all([1, 2, 3].map(run))).toEqual([1, 2, 3]);
  });

  test('takes only a function', () => {
    expect(() => withMocks(Promise.resolve())).toThrow('withMocks takes a function');
    expect(() => allow('handler')).toThrow('allow takes a function');
  });
});

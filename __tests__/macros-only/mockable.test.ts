import fs from 'node:fs';
import { any, assertCalled, given, mock, proxyOf, refuteCalled, withMocks } from 'mockery/macro';
import * as FakeUsers from './fixtures/fake-users';
import { late } from './fixtures/late-target';
import { Client, frozen, send, unmarked } from './fixtures/mail';
import * as service from './fixtures/service';
import * as Users from './fixtures/users';

describe.each([
  ['mockable(Users).find(id)', service.findInline],
  ['const users = mockable(Users)', service.findOncePerFile],
])('%s', (_form, find) => {
  test('runs for real with no stub, and is recorded once', () => {
    expect(find(1)).toBe('real user 1');
    assertCalled(Users.find(1), { times: 1 });
  });

  test('answers with a stub', () => {
    given(Users.find(1)).returns('stubbed');
    expect(find(1)).toBe('stubbed');
  });
});

test('mockable(fn)(x) is a seam for a bare name', () => {
  refuteCalled(send);
  given(send('ada')).returns('stubbed');
  expect(service.notify('ada')).toBe('stubbed');
  assertCalled(send('ada'), { times: 1 });
});

test('new (mockable(Class))(x) is a seam for construction', () => {
  expect(service.connect('a').url()).toBe('a');
  expect(service.connect('a')).toBeInstanceOf(Client);
  assertCalled(new Client('a'), { times: 2 });
  const stub = new Client('stub');
  given(new Client('b')).returns(stub);
  expect(service.connect('b')).toBe(stub);
});

test('a method keeps its private fields and its this', () => {
  expect(service.sharedUrl()).toBe('shared');
  expect(service.addFrozen(1)).toBe(11);
  expect(service.addAsMember(1)).toBe(11);
});

test('a frozen object can be stubbed', () => {
  given(frozen.add(1)).returns(0);
  expect([service.addFrozen(1), service.addAsMember(1)]).toEqual([0, 0]);
});

test("Node's own module is stubbed at the seam, and never patched", () => {
  const before = fs.readFileSync;
  given(fs.readFileSync('/config', any)).returns('stubbed');
  expect(service.read('/config')).toBe('stubbed');
  expect(fs.readFileSync).toBe(before);
});

describe('a by fake', () => {
  test('answers when no stub does, and the call is recorded', () => {
    expect(service.findFaked(1)).toBe('fake user 1');
    expect(service.notifyFaked('ada')).toBe('faked ada');
    assertCalled(Users.find(1), { times: 1 });
  });

  test('gives way to a stub', () => {
    mock(Users.find).returns('stubbed');
    expect(service.findFaked(1)).toBe('stubbed');
  });

  test('leaves the functions that it lacks real', () => {
    expect(service.countFaked()).toBe(10);
  });
});

describe('proxyOf', () => {
  test('is the same seam at run time', () => {
    const seam = proxyOf(Users, { by: FakeUsers });
    expect([seam.find(1), seam.count()]).toEqual(['fake user 1', 10]);
    given(Users.find(2)).returns('stubbed');
    expect(seam.find(2)).toBe('stubbed');
    assertCalled(seam.find(any), { times: 2 });
  });

  test('keeps the keys and values of its subject', () => {
    expect(Object.keys(proxyOf(frozen))).toEqual(['base', 'add']);
    expect(proxyOf(frozen).base).toBe(10);
    expect(proxyOf(send).length).toBe(1);
  });

  test('rejects a fake with a function that the original lacks', () => {
    expect(() => proxyOf(Users, { by: { fnid() {} } })).toThrow(/"fnid".*Did you mean find\?/);
  });
});

describe('a target that no seam reaches', () => {
  test('fails a stub, with the fix', () => {
    const run = () =>
      withMocks(() => {
        given(unmarked()).returns('stubbed');
        service.callUnmarked();
      });
    expect(run).toThrow(
      /No seam reaches unmarked[^]*'mockery\/babel'[^]*mockable\(unmarked\)\(\.\.\.\)/,
    );
  });

  test('fails a refutation', () => {
    const run = () =>
      withMocks(() => {
        service.callUnmarked();
        refuteCalled(unmarked);
      });
    expect(run).toThrow('No seam reaches unmarked');
  });

  test('is not one whose seam loads later in the test', () => {
    given(late()).returns('stubbed');
    expect(require('./fixtures/late').callLate()).toBe('stubbed');
  });
});

describe("a function of the test's own file", () => {
  function declared(n: number) {
    return n + 1;
  }

  test('needs no mockable', () => {
    const arrow = (n: number) => n * 2;
    given(declared(1)).returns(0);
    expect([declared(1), [4].map(arrow)]).toEqual([0, [8]]);
    assertCalled(arrow(4));
    expect([arrow.name, arrow.length]).toEqual(['arrow', 1]);
  });
});

describe('fifty interleaved tests of one function', () => {
  let started = 0;
  let release: () => void;
  const allStarted = new Promise<void>((resolve) => (release = resolve));

  test.concurrent.each(Array.from({ length: 50 }, (_, index) => index))(
    'test %i sees only its own',
    async (n) => {
      given(Users.find(any)).returns(`user of ${n}`);
      if (++started === 50) release();
      await allStarted;
      for (let round = 0; round < 3; round++) {
        await new Promise((resolve) => setTimeout(resolve, (n * 7 + round) % 5));
        expect(service.findInline(n)).toBe(`user of ${n}`);
      }
      assertCalled(Users.find, { times: 3 });
      assertCalled(Users.find(n), { times: 3 });
    },
  );
});

import assert from 'node:assert';
import { readFile } from 'node:fs/promises';
import { any, assertCalled, expectCall, given, mock, mockOf } from 'mockery/macro';
import { stubAll, stubWith } from 'mockery/macro';
import * as Bank from './bank';
import { Account, debit, pay } from './bank';

describe('an outer beforeEach', () => {
  beforeEach(() => void given(debit(any)).returns('outer'));

  describe('and an inner one', () => {
    beforeEach(() => void given(debit(1)).returns('inner'));

    test('rank from the inside out, below the body', () => {
      expect([debit(1), debit(2)]).toEqual(['inner', 'outer']);
      mock(debit).returns('body');
      expect(debit(1)).toBe('body');
    });
  });
});

describe('an outer fake', () => {
  beforeEach(() => stubWith(Bank, { debit: () => 'fake' }));

  describe('and an inner stubAll', () => {
    beforeEach(() => stubAll(Bank));

    test('leave no stub', () => expect(() => debit(1)).toThrow('has no stub'));
  });
});

test('whatever is async gives a promise', async () => {
  const [real, mocked] = [new Account(), mockOf(Account)];
  given(real.close());
  given(mocked.close()).throws(new Error('frozen'));
  given(readFile('terms')).throws(new Error('lost'));

  await expect(real.close()).resolves.toBeUndefined();
  await expect(mocked.close()).rejects.toThrow('frozen');
  await expect(readFile('terms')).rejects.toThrow('lost');
  await expect(readFile('other')).rejects.toThrow('no stub matches');
});

test('so does a method that a compiler has lowered, but not one that only holds such a function', () => {
  const __awaiter = (..._parts: unknown[]) => Promise.resolve();
  class Lowered {
    save() {
      return __awaiter(this);
    }

    saver() {
      return () => {
        return __awaiter(this);
      };
    }
  }
  const mocked = mockOf(Lowered);
  given(mocked.save());
  given(mocked.saver());

  expect([mocked.save(), mocked.saver()]).toEqual([expect.any(Promise), undefined]);
});

test('a lifecycle hook is undefined until the test names it', () => {
  const service = mockOf<Record<string, () => number>>();
  expect([service.onModuleInit, service.onApplicationShutdown]).toEqual([undefined, undefined]);
  given(service.onModuleDestroy()).returns(1);
  expect(service.onModuleDestroy()).toBe(1);
});

describe('on a queue that belongs to no test', () => {
  const jobs: (() => void)[] = [];
  let timer: NodeJS.Timeout;
  beforeAll(() => void (timer = setInterval(() => jobs.shift()?.(), 1)));
  afterAll(() => clearInterval(timer));

  test.concurrent.each([1, 2])('a mock answers as the test that made it (%i)', async (n) => {
    const account = n === 1 ? mockOf(Account) : mockOf<Account>();
    given(account.pay(any)).does(() => debit(0));
    given(debit(0)).returns(`for ${n}`);
    const answer = new Promise((resolve) => jobs.push(() => resolve(account.pay(n))));
    expect(await answer).toBe(`for ${n}`);
    assertCalled(account.pay(n), { times: 1 });
  });
});

describe('the stubs that never answered', () => {
  const NOTE = 'never answered:\n  debit(404)';
  const shared = new Error('mine');
  beforeEach(() => void given(debit(1)));

  const failures: Record<string, () => unknown> = {
    'a matcher': () => expect(1).toBe(2),
    'node:assert': () => assert.equal(1, 2),
    'an unmet expectation': () => expectCall(pay(3)),
    'a shared error': () => Promise.reject(shared),
    'what is no error': () => Promise.reject('text'),
  };
  for (const [title, fail] of Object.entries(failures)) {
    test(`are listed after ${title} -> ${NOTE}`, async () => {
      given(debit(2));
      given(debit(404));
      debit(2);
      await fail();
    });
  }

  test('leave a shared error as it was', () => expect(shared.message).toBe('mine'));
});

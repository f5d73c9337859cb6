import assert from 'node:assert';
import { forbidCall, given, MockeryError, mockOf, UnexpectedCallError } from 'mockery/macro';
import { Account, debit, open, pay, payLater } from './bank';

describe.each([
  ['a forbidden call', () => forbidCall(debit)],
  ['an unmatched call', () => given(debit(1))],
])('%s', (kind, arrange) => {
  beforeEach(() => void arrange());

  const loose: Record<string, () => unknown> = {
    'a bare toThrow': () => expect(() => pay(2)).toThrow(),
    'toThrow(Error)': () => expect(() => pay(2)).toThrow(Error),
    'a pattern for any text': () => expect(() => pay(2)).toThrow(/./),
    'not.toThrow': () => expect(() => pay(2)).not.toThrow(RangeError),
    rejects: () => expect(payLater(2)).rejects.toBeDefined(),
    'expect.any(Error)': () => expect(payLater(2)).rejects.toEqual(expect.any(Error)),
    toHaveProperty: () => expect(payLater(2)).rejects.toHaveProperty('message'),
    'assert.rejects': () => assert.rejects(payLater(2), 'it must refuse'),
    'a method of the same name': () => expect(() => ({ debit: pay }).debit(2)).toThrow(),
    'a try block that also holds the function': () => {
      try {
        if (kind === '') debit(2);
        pay(2);
      } catch (error) {
        expect(error).toBeDefined();
      }
    },
  };
  for (const [title, check] of Object.entries(loose))
    test(`${kind} under ${title} -> another error would pass too`, async () =>
      void (await check()));

  const exact: Record<string, () => unknown> = {
    'its class': () => expect(() => pay(2)).toThrow(UnexpectedCallError),
    'its base class': () => expect(() => pay(2)).toThrow(MockeryError),
    'its text': () => expect(payLater(2)).rejects.toThrow('debit(2)'),
    'a pattern for its text': () => assert.rejects(payLater(2), /debit\(2\)/),
    'its name': () => expect(payLater(2)).rejects.toMatchObject({ name: 'UnexpectedCallError' }),
    'a validator': () =>
      assert.rejects(payLater(2), (error: Error) => error.message.includes('debit')),
    'the call itself': () => expect(() => debit(2)).toThrow(),
    'the function itself': () => expect(debit).toThrow(),
    'an alias': () =>
      assert.throws(() => {
        const take = debit;
        take.call(undefined, 2);
      }),
    'its own try block': () => {
      try {
        debit(2);
      } catch (error) {
        expect(error).toBeDefined();
      }
    },
  };
  for (const [title, check] of Object.entries(exact))
    test(`${kind} is excused by ${title}`, async () => void (await check()));
});

test('a call on the result of another is written in the check', () => {
  forbidCall(Account.prototype.pay);
  expect(() => open().pay(2)).toThrow();
});

test('a check may hold any form of call', async () => {
  const account = open();
  const key = 'pay';
  forbidCall(account.pay);
  expect(() => account?.pay?.(2)).toThrow();
  expect(() => (account as Account)[key]!(...[2])).toThrow();
  expect(() => new Account().pay(account.pay(2))).toThrow();
  expect(() => account.pay.bind(account)(2)).toThrow();
  await assert.rejects(async () => (await Promise.resolve(account)).pay(2));
  try {
    expect(() => given(debit(1)).returnsInOrder()).toThrow(MockeryError);
    account.pay(2);
  } catch (error) {
    expect(error).toBeInstanceOf(Error);
    expect(error.message).toBeDefined();
  }
});

test('any check will do for a used-up sequence', () => {
  given(debit(1)).returnsInOrder('once');
  pay(1);
  expect(() => pay(1)).toThrow();
});

test('any check will do for a function with no stubs', () => {
  const account = mockOf<Account>();
  const use = () => account.pay(1);
  expect(() => use()).toThrow();
});

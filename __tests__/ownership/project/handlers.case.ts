import { mock } from 'mockery/macro';
import { debit, pause, pay, payOrShrug } from './bank';

expect.extend({
  toBeEven: (n: number) => ({ pass: n % 2 === 0, message: () => 'it is odd' }),
  toBeShort: (text: string) => ({ pass: text.trim().length < 3, message: () => 'it is long' }),
});

const handlers: Record<string, (value: never) => unknown> = {
  'a custom matcher -> it is odd': (value) => expect(value).toBeEven(),
  'a custom matcher that breaks -> trim': (value) => expect(value).toBeShort(),
  'a value that does not suit its matcher -> string': (value) => expect(value).toMatch(/1/),
  'a returned resolves -> 7': (value) => expect(Promise.resolve(value)).resolves.toBe(7),
  'a check in a returned chain -> 7': (value) => pause().then(() => expect(value).toBe(7)),
  'an ordinary TypeError fails nothing': (value: string) => value.trim(),
};

for (const [title, handler] of Object.entries(handlers)) {
  test(title, async () => {
    mock(debit).does(handler);
    await payOrShrug(1);
  });
}

test('an ordinary error under toThrow fails nothing', () => {
  mock(debit).does(() => JSON.parse('{'));
  const shrug = () => {
    try {
      pay(1);
    } catch {
      return;
    }
  };
  expect(shrug).not.toThrow();
});

test("a handler's promise keeps its identity", () => {
  const promise = Promise.resolve();
  mock(debit).does(() => promise);
  expect(pay(1)).toBe(promise);
});

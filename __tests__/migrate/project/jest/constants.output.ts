import { assertCalled, mockModule, spyOf } from 'mockery/macro';
import { mailer } from '../src/mail';
import { pay, withTax } from '../src/money';
import { find, PAGE } from '../src/store';

const mockSend = spyOf();
mockModule('../src/mail', { mailer: { send: mockSend } });

const mockPage = { current: 1 };

const mockFind = async (id: number) => {
  return { id };
};

mockModule('../src/store', {
  get PAGE() {
    return mockPage.current;
  },
  find: mockFind,
});

const MockRefusal = class extends Error {};
mockModule('../src/money', {
  get pay() {
    return () => new MockRefusal();
  },
  withTax: (amount: number) => amount,
});

test('a factory has what it needs', async () => {
  mockPage.current += 1;
  mailer.send('ada', 'Hello');

  expect([PAGE, withTax(3), await find(7)]).toEqual([2, 3, { id: 7 }]);
  expect(pay(1)).toBeInstanceOf(MockRefusal);
  assertCalled(mockSend('ada', 'Hello'));
});

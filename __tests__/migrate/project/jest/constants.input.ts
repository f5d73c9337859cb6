import { mailer } from '../src/mail';
import { pay, withTax } from '../src/money';
import { find, PAGE } from '../src/store';

var mockSend: jest.Mock;
jest.mock('../src/mail', () => {
  mockSend = jest.fn();
  return { mailer: { send: mockSend } };
});

let mockPage = 1;
jest.mock('../src/store', () => ({
  get PAGE() {
    return mockPage;
  },
  find: mockFind,
}));

async function mockFind(id: number) {
  return { id };
}

class MockRefusal extends Error {}
jest.mock('../src/money', () => ({
  get pay() {
    return () => new MockRefusal();
  },
  withTax: (amount: number) => amount,
}));

test('a factory has what it needs', async () => {
  mockPage += 1;
  mailer.send('ada', 'Hello');

  expect([PAGE, withTax(3), await find(7)]).toEqual([2, 3, { id: 7 }]);
  expect(pay(1)).toBeInstanceOf(MockRefusal);
  expect(mockSend).toHaveBeenCalledWith('ada', 'Hello');
});

import { mailer } from '../src/mail';
import { refund } from '../src/shop';
import { find } from '../src/store';

let mockTotal = 0;

jest.mock('../src/store', () => ({
  __esModule: true,
  PAGE: 2,
  find: jest.fn(async (id: number) => ({ id, total: mockTotal, email: 'ada' })),
}));
// Nothing is sent.
jest.mock('../src/mail', () => ({ mailer: { send: jest.fn() } }));
jest.mock('../src/money', () => ({ withTax: () => mockTotal, pay: jest.fn(() => 'paid') }));

test('tells the buyer', async () => {
  mockTotal = 4;

  expect(await refund(7)).toBe('done');
  expect(find).toHaveBeenCalledWith(7);
  expect(mailer.send).toHaveBeenCalledWith('ada', expect.stringMatching(/^Ref/));
});

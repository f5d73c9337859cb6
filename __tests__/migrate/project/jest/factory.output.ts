import { assertCalled, mock, mockModule, spyOf } from 'mockery/macro';
import { mailer } from '../src/mail';
import { refund } from '../src/shop';
import { find } from '../src/store';

let mockTotal = 0;

const mockFind = spyOf();
mock(mockFind).does(async (id: number) => ({ id, total: mockTotal, email: 'ada' }));
mockModule('../src/store', {
  PAGE: 2,
  find: mockFind,
});
// Nothing is sent.
mockModule('../src/mail', { mailer: { send: spyOf() } });
const mockWithTax = spyOf();
mock(mockWithTax).does(() => mockTotal);
mockModule('../src/money', { withTax: mockWithTax, pay: () => 'paid' });

test('tells the buyer', async () => {
  mockTotal = 4;

  expect(await refund(7)).toBe('done');
  assertCalled(find(7));
  assertCalled(mailer.send('ada', expect.stringMatching(/^Ref/)));
});

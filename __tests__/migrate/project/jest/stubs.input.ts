import { refund } from '../src/shop';
import { find } from '../src/store';

jest.mock('../src/store');

test('answers in turn', async () => {
  (find as jest.Mock)
    .mockRejectedValueOnce(new Error('down'))
    // From then on there is no such order.
    .mockResolvedValue(undefined);

  await expect(refund(1)).rejects.toThrow('down');
  expect(await refund(1)).toBe('unknown');
});

import { beforeImports, mock, silence } from 'mockery/macro';
import { refund } from '../src/shop';
import { find } from '../src/store';
import * as store from '../src/store';

beforeImports(() => {
  silence(store);
});

test('answers in turn', async () => {
  // From then on there is no such order.
  mock(find).once().rejects(new Error('down'));
  mock(find).resolves(undefined);

  await expect(refund(1)).rejects.toThrow('down');
  expect(await refund(1)).toBe('unknown');
});

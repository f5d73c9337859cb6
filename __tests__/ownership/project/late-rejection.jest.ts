import { forbidCall } from 'mockery/macro';
import { debit, payInBackground } from './bank';

test('a rejection that is handled late -> this call is forbidden', async () => {
  forbidCall(debit);
  await payInBackground(1);
});

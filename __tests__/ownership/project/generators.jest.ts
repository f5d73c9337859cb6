import { calls, mock } from 'mockery/macro';
import { debit, pause } from './bank';

const waiting: (() => void)[] = [];
const hang = () => new Promise<void>((resolve) => waiting.push(resolve));

test('a generator hangs -> time', function* () {
  yield hang();
  mock(debit).returns('leaked');
}, 10);

test.failing(
  'a test that is meant to fail hangs',
  async () => {
    await hang();
    debit(1);
  },
  10,
);

test('neither reaches the next test', async () => {
  for (const resolve of waiting) resolve();
  await pause(5);
  expect([calls(debit), debit(2)]).toEqual([[], 'took 2']);
});

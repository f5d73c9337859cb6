import { calls, given, mock, withMocks } from 'mockery/macro';
import { debit, pause } from './bank';

const waiting: (() => void)[] = [];
const hang = () => new Promise<void>((resolve) => waiting.push(resolve));

async function resume() {
  for (const resolve of waiting.splice(0)) resolve();
  await pause(5);
}

describe('a slow test', () => {
  beforeAll(() => void mock(debit).returnsInOrder('first', 'second'));

  test('hangs -> time', async () => {
    await hang();
    debit(1);
  }, 10);

  test('uses up nothing of the next, and is not in its history', async () => {
    await resume();
    expect([calls(debit), debit(2)]).toEqual([[], 'first']);
  });
});

describe('a slow withMocks', () => {
  test('hangs too -> time', () => withMocks(hang), 10);

  const jobs: (() => void)[] = [];
  let timer: NodeJS.Timeout;
  beforeAll(() => void (timer = setInterval(() => jobs.shift()?.(), 1)));
  afterAll(() => clearInterval(timer));

  test('leaves the next test global', async () => {
    given(debit(1)).returns('stubbed');
    expect(await new Promise((resolve) => jobs.push(() => resolve(debit(1))))).toBe('stubbed');
  });
});

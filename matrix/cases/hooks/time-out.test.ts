import { given, refuteCalled } from 'mockery/macro';
import { find, pause } from './users';

const resumes: (() => void)[] = [];
const hang = async () => {
  given(find(1)).returns('stale');
  await new Promise<void>((resolve) => resumes.push(resolve));
  given(find(1)).returns('later still');
};

// Jest calls it `failing`, and Vitest `fails`.
const failing = (run) => run.failing ?? run.fails;

failing(test.concurrent)('times out beside others', hang, 50);
failing(test)('times out', hang, 50);

test('is untouched by tests that timed out', async () => {
  expect(resumes).toHaveLength(2);
  for (const resume of resumes) resume();
  await pause(5);
  refuteCalled(find);
  expect(find(1)).toBe('real 1');
});

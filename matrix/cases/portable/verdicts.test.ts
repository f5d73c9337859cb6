import { any, assertCalled, expectCall, given, mockOf, refuteCalled } from 'mockery/macro';
import { find, findOrNull, pause } from './users';

interface Mailer {
  send(to: string): void;
}

test('an unmet expectation', () => {
  expectCall(find(1)); // fails: 1 expectation was not met
});

test('a swallowed call', () => {
  given(find(1));
  findOrNull(2); // fails: something caught it
});

test('a swallowed call of a mock', async () => {
  const mailer = mockOf<Mailer>('mailer');
  const sending = pause().then(() => mailer.send('ada')); // fails: something caught it
  await sending.catch(() => {});
});

test('an unexpected call', () => {
  given(find(1));
  find(2); // fails: UnexpectedCallError
});

test('an assertion', () => {
  find(1);
  assertCalled(find(2)); // fails: find was called 1 time, but never like this
});

test('is untouched by those failures', () => {
  refuteCalled(find);
  expect(find(1)).toBe('real 1');
});

test.concurrent('a concurrent unmet expectation', async () => {
  expectCall(find(1)); // fails: 1 expectation was not met
  await pause(10);
});

test.concurrent('a concurrent swallowed call', async () => {
  given(find(1));
  await pause(5);
  findOrNull(2); // fails: something caught it
});

test.concurrent.each(Array.from({ length: 50 }, (_, n) => n))('owns its stub (%i)', async (n) => {
  await pause(n % 3);
  given(find(any)).returns(`for ${n}`);
  await pause((n * 7) % 5);
  expect(findOrNull(1)).toBe(`for ${n}`);
  assertCalled(find, { times: 1 });
});

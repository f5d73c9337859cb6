import { arch } from 'node:os';
import { Courier, css, lazily, locate, log } from 'kit';
import { any, assertCalled, forbidCall, given, mock, refuteCalled } from 'mockery/macro';
import { addressOf, loadAndRun, machine, NightCourier, style } from './app/parcels';

beforeEach(() => void log.splice(0));

test('a function that import() reaches is answered and seen', async () => {
  mock(lazily).returns('stub');
  given(arch()).returns('mips');

  expect([await loadAndRun(), await machine()]).toEqual(['stub', 'mips']);
  assertCalled(lazily, { times: 1 });
});

test('refuting a call after import() => should not have been', async () => {
  await machine();
  refuteCalled(arch);
});

test('a call by super is answered and seen', () => {
  given(Courier.prototype.deliver('box by night')).returns('stub');

  expect(new NightCourier().deliver('box')).toBe('stub');
  assertCalled(Courier.prototype.deliver, { times: 1 });
});

test('forbidding a call by super => forbidden', () => {
  forbidCall(Courier.prototype.deliver(any));
  new NightCourier().deliver('box');
});

test('a tag is answered and seen', () => {
  mock(css).does((_strings: unknown, width: number) => `w${width}`);

  expect(style(4)).toBe('w4');
  assertCalled(css(any, 4), { times: 1 });
});

test('refuting a tag that was used => should not have been', () => {
  style(4);
  refuteCalled(css);
});

test('a call through promisify.custom is answered', async () => {
  mock(locate).does((_town: string, callback: (error: Error) => void) => {
    callback(new Error('no such town'));
  });

  await expect(addressOf('Hull')).rejects.toThrow('no such town');
  expect(log).toEqual([]);
});

test('a call through promisify.custom is seen, and keeps its own result', async () => {
  expect(await addressOf('Hull')).toEqual({ street: 'real', number: 0 });

  assertCalled(locate('Hull', ...any));
});

test('forbidding a call through promisify.custom => forbidden', async () => {
  forbidCall(locate);
  await addressOf('Hull');
});

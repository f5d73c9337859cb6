import { assertCalled, mockModule, spyOf } from 'mockery/macro';
import logo from '../src/logo';
import * as money from '../src/money';
import tracker, { track } from '../src/tracker';

mockModule('../src/logo', { default: 'logo' });
mockModule('../src/money', { pay: () => 'paid' });
const mockTracker = { track: spyOf() };
mockModule('../src/tracker', { ...mockTracker, default: mockTracker });

test('what a factory gives is the default export too', () => {
  tracker.track(logo);

  assertCalled(track('logo'));
});

test('also of a module that has none', () => {
  expect(money.pay(3)).toBe('paid');
});

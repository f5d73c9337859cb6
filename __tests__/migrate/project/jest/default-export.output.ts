import { assertCalled, mockModule, spyOf } from 'mockery/macro';
import logo from '../src/logo';
import tracker, { track } from '../src/tracker';

mockModule('../src/logo', { default: 'logo' });
const mockTracker = { track: spyOf() };
mockModule('../src/tracker', { ...mockTracker, default: mockTracker });

test('what a factory gives is the default export too', () => {
  tracker.track(logo);

  assertCalled(track('logo'));
});

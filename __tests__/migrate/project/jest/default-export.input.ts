import logo from '../src/logo';
import tracker, { track } from '../src/tracker';

jest.mock('../src/logo', () => 'logo');
jest.mock('../src/tracker', () => ({ track: jest.fn() }));

test('what a factory gives is the default export too', () => {
  tracker.track(logo);

  expect(track).toHaveBeenCalledWith('logo');
});

import logo from '../src/logo';
import money from '../src/money';
import tracker, { track } from '../src/tracker';

jest.mock('../src/logo', () => 'logo');
jest.mock('../src/money', () => ({ pay: () => 'paid' }));
jest.mock('../src/tracker', () => ({ track: jest.fn() }));

test('what a factory gives is the default export too', () => {
  tracker.track(logo);

  expect(track).toHaveBeenCalledWith('logo');
});

test('also of a module that has none', () => {
  expect(money.pay(3)).toBe('paid');
});

import { now } from '../src/clock';

jest.mock('../src/clock');

test('keeps the fake', () => {
  expect(now()).toBe(5);
});

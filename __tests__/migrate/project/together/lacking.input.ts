import { pay } from '../src/money';
import { notify } from '../src/shop';
import { remove } from '../src/store';
import { makeLog } from './doubles';

jest.mock('../src/store', () => ({
  find: jest.fn(),
}));

test('has the mocks of the set-up file and of a shared module', () => {
  const log = makeLog();

  if (log.isOn()) log.info(pay(3), notify('ada'));

  expect(log.info).toHaveBeenCalledWith('paid', true);
});

test('counts on an export that its factory lacks', () => {
  expect(() => remove(7)).toThrow(TypeError);
});

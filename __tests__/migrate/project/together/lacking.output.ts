import { assertCalled, mockModule, spyOf } from 'mockery/macro';
import { pay } from '../src/money';
import { notify } from '../src/shop';
import { remove } from '../src/store';
import { makeLog } from './doubles';

mockModule('../src/store', {
  remove: undefined,
  find: spyOf(),
});

test('has the mocks of the set-up file and of a shared module', () => {
  const log = makeLog();

  if (log.isOn()) log.info(pay(3), notify('ada'));

  assertCalled(log.info('paid', true));
});

test('counts on an export that its factory lacks', () => {
  expect(() => remove(7)).toThrow(TypeError);
});

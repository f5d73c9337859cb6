import { assertCalled, mockModule, spyOf } from 'mockery/macro';
import { pay } from '../src/money';

mockModule('../src/money', {
  pay: spyOf(),
});

test('a name that the module has lost goes', () => {
  pay(3);

  assertCalled(pay(3));
});

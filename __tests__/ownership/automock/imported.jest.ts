import { mockOf } from 'mockery';
import { assertCalled, given } from 'mockery/macro';
import { rate } from './rates';

test('an imported automock is a target', () => {
  const table = mockOf<{ get(): number }>();
  given(table.get()).returns(3);
  given(rate('EUR')).returns(2);

  expect([rate('EUR'), table.get()]).toEqual([2, 3]);
  assertCalled(rate('EUR'));
});

// Runs once for each order of Babel's plugins.
import { ship } from 'kit';
import { assertCalled, given, mock, refuteCalled, spyOf } from 'mockery/macro';
import { cancel, gross, large, offers, Order, refund, small, tax } from './orders';

test('a call inside the module is answered', () => {
  given(tax(10)).returns(0);

  expect(gross(10)).toBe(10);
});

test('closures are told apart', () => {
  mock(small).returns(0);

  expect(offers(10)).toEqual([0, 5]);
  assertCalled(large(10), { times: 1 });
});

test("methods and a package's function are answered and seen", async () => {
  const order = new Order();
  given(ship('a,b')).returns('stub');
  given(order.confirm()).resolves('stub');

  expect([order.send('a', 'b'), await order.confirm()]).toEqual(['stub', 'stub']);
  assertCalled(order.pack('a,b'), { times: 1 });
});

test('refuting a call inside the module => should not have been', () => {
  gross(1);
  refuteCalled(tax);
});

test('a stubbed async function gives a promise', async () => {
  const order = new Order();
  mock(cancel).throws(new Error('stub'));
  mock(refund).throws(new Error('stub'));
  mock(order.confirm).throws(new Error('stub'));

  for (const promise of [cancel(), refund(), order.confirm()])
    await expect(promise).rejects.toThrow('stub');
  await expect(spyOf(Order).confirm()).resolves.toBeUndefined();
});

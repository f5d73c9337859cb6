// Runs once for each order of Babel's plugins.
import { ship } from 'kit';
import { assertCalled, given, mock, refuteCalled } from 'mockery/macro';
import { gross, large, offers, Order, small, tax } from './orders';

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

import 'mockery';
import { Cart, total } from './cart';

test('runs a part of the cart', () => {
  expect(total([1, 2])).toBe(3);
  expect(new Cart().add('shop/tea')).toBe(true);
});

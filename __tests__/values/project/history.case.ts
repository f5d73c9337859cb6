import { any, assertCalled, calls, capture, partial, refuteCalled } from 'mockery/macro';
import { same, where } from 'mockery/macro';
import { Basket, Cart, counter, log, Order, take } from './app';

test('an instance is matched as it was, and as itself', () => {
  const order = new Order(1, [new Order(2)]);
  take(order);
  order.paid = true;
  (order.items[0] as Order).id = 3;
  order.items.push('late');
  assertCalled(take(new Order(1, [new Order(2)])));
  assertCalled(take(order));
  refuteCalled(take(partial({ paid: true })));
  refuteCalled(take(expect.objectContaining({ paid: true })));
  expect(calls(take)[0]![0]).toBe(order);
});

test('a report shows an instance as it was -> #1 take(Order {"id": 1,', () => {
  const order = new Order(1);
  take(order);
  order.id = 2;
  assertCalled(take(new Order(2)));
});

test('a URL, headers and an error are matched as they were', () => {
  const [url, headers, error] = [new URL('http://127.0.0.1/a'), new Headers(), new Error('a')];
  take(url, headers, error);
  url.pathname = '/b';
  headers.set('late', '1');
  error.message = 'b';
  assertCalled(take(new URL('http://127.0.0.1/a'), new Headers(), new Error('a')));
  assertCalled(take(partial({ pathname: '/a' }), headers, partial({ message: 'a' })));
});

test('plain data is handed over as the original while it is unchanged', () => {
  const user = Object.freeze({ id: 1 });
  const scores = new Map([[user, 10]]);
  const seen = capture<typeof scores>();
  take(user, scores);
  assertCalled(
    take(
      where((passed) => passed === user),
      seen,
    ),
  );
  expect(seen.value).toBe(scores);
  expect(calls(take)[0]![0]).toBe(user);

  scores.set(user, 11);
  expect(seen.value.get(user)).toBe(10);
});

test('a function with no parameter keeps all of its arguments, and matches as before', () => {
  const batch = [1];
  log.info('sent', batch);
  batch.pop();
  expect(calls(log.info)).toEqual([['sent', [1]]]);
  assertCalled(log.info());
  assertCalled(log.info('sent', [1]));
});

test("an instance's field that is past a limit spoils only what reads it", () => {
  const order = new Order(1, [Buffer.alloc(33 * 2 ** 20)]);
  take(order);
  assertCalled(take({ id: 1, items: any }));
  assertCalled(take(same(order)));
  refuteCalled(take(new Order(2)));
  expect(() => refuteCalled(take(new Order(1)))).toThrow('more than 32 MiB');
});

test('instances cannot use up the room of plain data', () => {
  const order = new Order(1, [Buffer.alloc(30 * 2 ** 20)]);
  for (let count = 0; count < 10; count++) take(order);
  take({ id: 2 }, 'last');
  assertCalled(take({ id: 2 }, 'last'));
  assertCalled(take(order), { times: 10 });
  expect(() => assertCalled(take(partial({ id: 1 })), { times: 10 })).toThrow('128 MiB');
});

test('a getter that only hands out a value is matched as it was', () => {
  const [cart, clicks] = [new Cart(), counter()];
  take(cart, clicks);
  cart.add('tea');
  clicks.add();
  assertCalled(take(new Cart(), partial({ count: 0 })));
  assertCalled(take(partial({ size: 0 }), any));
  refuteCalled(take(new Cart().add('tea'), any));
  refuteCalled(take(any, partial({ count: 1 })));
});

test('a report shows such a getter as it was -> #1 take(Cart {"size": 0})', () => {
  const cart = new Cart();
  take(cart);
  cart.add('tea');
  assertCalled(take('other'));
});

test('any other getter is not run, so after a change -> That Basket has changed since', () => {
  const basket = new Basket();
  take(basket);
  expect(basket.reads).toBe(0);
  basket.add('tea');
  refuteCalled(take(new Basket()));
});

test('a getter reads the fields as they were', () => {
  class Line extends Order {
    get isFirst(): boolean {
      return this.id === 1;
    }
  }
  const line = new Line(1);
  take(line);
  line.id = 2;
  assertCalled(take(partial({ isFirst: true })));
});

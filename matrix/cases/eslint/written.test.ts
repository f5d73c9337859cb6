// With mockery/eslint, the only reports are those that a line's comment names.
import * as m from 'mockery/macro';
import {
  _,
  any,
  assertCalled as called,
  assertCalledInOrder,
  beforeImports,
  callOriginal,
  calls,
  clearCalls,
  expectCall,
  forbidCall,
  given,
  mock,
  mockModule,
  override,
  partial,
  refuteCalled,
  silence,
  spy,
  spyOf,
  verify,
  where,
} from 'mockery/macro';
import { Cart, inspect, LIMIT } from './shop';

const cart = new Cart();

beforeImports(() => {
  given(cart.save(any)).resolves(1);
});
mockModule('node:dns');

test('stubs', () => {
  given(cart.add(any, { count: any, ...any })).returns();
  given(cart.save(...any))
    .once()
    .resolves(1);
  given(cart.add(_, partial({ count: any }))).returns();
  mock(cart.save).once().rejects(new Error('full'));
  spy(cart.add);
  silence(cart.add);
  clearCalls(cart.add);
  override(cart.add, spyOf());
  override(LIMIT, 5);
  expect(calls(cart.add)).toEqual([]);
});

test('an alias', () => {
  called(cart.add(expect.any(String)));
});

test('a namespace', () => {
  m.assertCalled(cart.add(m.any));
});

test.each([1, 2])('a refutation %i', () => {
  refuteCalled(cart.save);
});

test.concurrent('an order', () => {
  assertCalledInOrder(cart.add(any), cart.save(any), cart.add(_));
});

test('an expectation', () => {
  expectCall(cart.save, { times: 2 });
});

test('a ban', () => {
  forbidCall(cart.save(any));
});

function verifies(): void {
  verify();
}
test('a function by its name', verifies);

/* expect-expect */ test('a stub is no assertion', () => {
  given(cart.save(any)).resolves(1);
});

/* expect-expect */ test('a namesake is none either', () => {
  const verify = (): boolean => true;
  verify();
});

test('code that runs is still checked', () => {
  cart.add(JSON.parse('1')); /* no-unsafe-argument */
  cart.save(); /* no-floating-promises */
  inspect(cart.add); /* unbound-method */
  given(cart.save(any)).resolves(JSON.parse('1')); /* no-unsafe-argument */
  mock(cart.save).does(() => callOriginal(cart.save(JSON.parse('1')))); /* no-unsafe-argument */
  called(
    inspect(
      where(() => {
        cart.add(JSON.parse('1')); /* no-unsafe-argument */
        return true;
      }),
    ),
  );
});

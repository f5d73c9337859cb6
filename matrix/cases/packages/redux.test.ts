import { assertCalled, given, mock, mockOf, refuteCalled } from 'mockery/macro';
import { checkOut, fetchPrice, makeStore, priced, redeem, reduced } from './app/cart';

test('a function that an async thunk calls is answered', async () => {
  const store = makeStore();
  given(fetchPrice('tea')).resolves(12);
  await checkOut(store);

  expect(store.getState().total).toBe(10);
  assertCalled(reduced(2), { times: 1 });
});

test("thunks are matched in a real store's dispatch", async () => {
  const store = makeStore();
  await checkOut(store);

  assertCalled(store.dispatch(priced('tea')));
  assertCalled(store.dispatch(redeem(20)));
});

test("thunks are matched in a mock's dispatch", async () => {
  const dispatch = mockOf<ReturnType<typeof makeStore>['dispatch']>('dispatch');
  mock(dispatch);
  await checkOut({ dispatch });

  assertCalled(dispatch(priced('tea')), { times: 1 });
  refuteCalled(dispatch(priced('coffee')));
  refuteCalled(dispatch(redeem(30)));
});

test('a thunk that was dispatched cannot be refuted', async () => {
  const store = makeStore();
  await checkOut(store);

  refuteCalled(store.dispatch(redeem(20))); // fails: should not have been
});

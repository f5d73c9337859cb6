// What a module made or handed on as it loaded, before anything was watched.
import { assertCalled, refuteCalled, spyOf } from 'mockery/macro';
import { dropOrders, load, mail, openFirst, orders, purgeMail } from './app/start-up';
import { save, saveFirst } from './app/start-up';

test("a Proxy's member that was handed on => MockeryError[^]*start-up.ts:4", () => {
  dropOrders();
  refuteCalled(orders.drop);
});

test("a Proxy's member that was bound => MockeryError[^]*start-up.ts:5", () => {
  purgeMail('drafts');
  refuteCalled(mail.purge);
});

test("a thunk of a package's creator => cannot tell", () => {
  const dispatch = spyOf();
  openFirst(dispatch);
  refuteCalled(dispatch(load(1)));
});

test('a thunk that another such creator made in the test is told apart', () => {
  const dispatch = spyOf();
  saveFirst(dispatch);
  refuteCalled(dispatch(load(1)));
  assertCalled(dispatch(save(1)));
});

// What a module made or handed on as it loaded, before anything was watched.
import { traced, Van } from 'kit';
import { assertCalled, mock, refuteCalled, spyOf } from 'mockery/macro';
import { dropOrders, load, mail, openFirst, orders, purgeMail } from './app/start-up';
import { save, saveFirst, van } from './app/start-up';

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

test('a wrapper that passes its call on to the prototype is answered', () => {
  mock(Van.prototype.park).returns('stub');
  expect(van.park()).toBe('stub');
});

test("a stub on a prototype, whose method a package has copied => object's own copy", () => {
  mock(Van.prototype.drive).returns('stub');
  van.drive();
});

test("a refutation of that method => object's own copy", () => {
  van.drive();
  refuteCalled(Van.prototype.drive);
});

test('handing on a function that is a Proxy runs none of its traps', () => {
  const traps: PropertyKey[] = [];
  const handler = new Proxy({}, { get: (_handler, trap) => void traps.push(trap) });
  const watched = new Proxy(() => 1, handler);
  traced(watched);
  expect(traps).toEqual([]);
});

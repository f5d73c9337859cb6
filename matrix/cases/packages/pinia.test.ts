import { createPinia, setActivePinia } from 'pinia';
import { assertCalled, given, mock } from 'mockery/macro';
import { report, saveNow, useCounter } from './app/counter';

beforeEach(() => {
  setActivePinia(createPinia());
});

test("a store's action is answered where project code calls it on the store", () => {
  const counter = useCounter();
  mock(counter.save).returns('stub');

  expect(saveNow()).toBe('stub');
  assertCalled(counter.save, { times: 1 });
});

// The store holds Pinia's wrapper, which is another target than the function inside it.
test('a call between the functions of a set-up store is no call of the wrapper', () => {
  const counter = useCounter();
  counter.increment();

  assertCalled(counter.save); // fails: counter.save
});

test('the way in is a function that the action calls', () => {
  given(report(1)).returns('stub');

  expect(useCounter().increment()).toBe('stub');
});

import { autorun } from 'mobx';
import { any, assertCalled, forbidCall, given, mock, refuteCalled } from 'mockery/macro';
import { press, Todos } from './app/todos';

test('a bound action is answered, in its own store alone', () => {
  const [mine, yours] = [new Todos(), new Todos()];
  given(mine.add(any));
  mine.addAll(['a']);
  press(mine.add);
  yours.addAll(['b']);

  expect([mine.count, yours.count]).toEqual([0, 1]);
});

test('an action that is watched still drives reactions', () => {
  const todos = new Todos();
  const counts: number[] = [];
  const stop = autorun(() => counts.push(todos.count));
  todos.addAll(['a', 'b']);
  stop();

  expect(counts).toEqual([0, 2]);
  assertCalled(todos.add, { times: 2 });
});

test('an action in a field is answered', () => {
  const todos = new Todos();
  todos.add('a');
  mock(todos.clear);
  todos.clear();

  expect(todos.count).toBe(1);
});

test('an action that was passed as a handler is seen', () => {
  const todos = new Todos();
  press(todos.add);

  refuteCalled(todos.add('pressed')); // fails: should not have been
});

test('a forbidden action does not run', () => {
  const todos = new Todos();
  forbidCall(todos.add('b'));

  expect(() => todos.addAll(['a', 'b'])).toThrow('forbidden');
  expect(todos.count).toBe(1);
});

import { purge } from '../src/shop';
import { remove } from '../src/store';

jest.mock('../src/store');

const onDone = jest.fn();

test('has nothing to remove', () => {
  purge([], onDone);

  expect(remove).not.toHaveBeenCalled();
});

test('removes nothing', () => {
  purge([7], onDone);

  expect(onDone.mock.calls).toHaveLength(0);
  expect(remove).toHaveBeenCalledTimes(1);
});

import { assertCalled, beforeImports, calls, refuteCalled, silence, spyOf } from 'mockery/macro';
import { purge } from '../src/shop';
import { remove } from '../src/store';
import * as store from '../src/store';

beforeImports(() => {
  silence(store);
});

const onDone = spyOf();

test('has nothing to remove', () => {
  purge([], onDone);

  refuteCalled(remove);
  refuteCalled(onDone);
});

test('removes nothing', () => {
  purge([7], onDone);

  expect(calls(onDone)).toHaveLength(0);
  assertCalled(remove, { times: 1 });
});

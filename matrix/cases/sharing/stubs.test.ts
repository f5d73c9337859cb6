import { any, assertCalled, expectCall, forbidCall, given, mock } from 'mockery/macro';
import { beforeAll, describe, expect, test } from 'vitest';
import { find, table } from './app/users';
import { findsAllReal, tracked } from './traces';

findsAllReal();

given(find(7)).returns(tracked());
given(find(2)).callsOriginal();
forbidCall(find(99));

describe('stubs of each level', () => {
  beforeAll(() => void given(find(8)).returns(tracked()));

  test.concurrent.for([1, 2])('answer and record (%i)', async (_n, { expect }) => {
    const [argument, once] = [tracked(), tracked()];
    expectCall(find(argument)).returns('expected');
    given(find(3)).once().returns(once);
    expect([find(argument), find(3), find(7), find(8)]).toEqual(['expected', once, {}, {}]);
    assertCalled(find, { times: 4 });
  });

  test('a chain, and a whole function', () => {
    const row = tracked();
    given(table('users').where(any)).returns(row);
    mock(find).does(() => row);
    expect([table('users').where(tracked()), find(1)]).toEqual([row, row]);
  });
});

import { any, given, silence } from 'mockery/macro';
import { basename } from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import { nameOf, now } from './app/service';
import { findsAllReal, tracked } from './traces';

findsAllReal();

describe("Node's functions", () => {
  beforeAll(() => {
    silence(console.error);
    given(basename(any)).returns(tracked());
  });

  test('are answered', () => {
    given(Date.now()).returns(0);
    console.error(tracked());
    expect([nameOf('a'), now()]).toEqual([{}, 0]);
  });
});

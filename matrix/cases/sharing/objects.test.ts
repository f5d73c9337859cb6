import { assertCalled, given, mockOf, spyOf, stubAll, stubWith } from 'mockery/macro';
import { expect, test } from 'vitest';
import * as Users from './app/users';
import { findsAllReal, tracked } from './traces';

findsAllReal();

const repo = tracked(mockOf<Users.Store>());
const listener = tracked(spyOf<(event: object) => void>());
given(repo.load()).returns(tracked());

test('mocks and spies', () => {
  listener(tracked());
  expect(repo.load()).toEqual({});
  assertCalled(listener);
});

test('whole objects', () => {
  const value = tracked();
  stubAll(Users);
  stubWith(Users.store, tracked({ load: () => value }));
  expect(Users.store.load()).toBe(value);
});

import { assertCalled, expectCall, given, mock, mockOf, partial, spyOf } from 'mockery/macro';
import { someUser, someoneAged } from './fixtures/partials';
import type { User } from './fixtures/partials';

describe('partial as a result', () => {
  test('is a plain object, in each outcome', async () => {
    const find = mockOf<(id: number) => User>();
    const load = mockOf<() => Promise<User[]>>();
    given(find(1)).returns(partial({ name: 'Ada', address: { city: 'London' } }));
    given(find(2))
      .once()
      .returns(partial({ name: 'Bo' }));
    given(find(3)).does(() => partial({ name: 'Cy' }));
    expectCall(load).resolves([partial({ name: 'Di' })]);
    expect(find(1)).toStrictEqual({ name: 'Ada', address: { city: 'London' } });
    expect([find(2), find(3)]).toStrictEqual([{ name: 'Bo' }, { name: 'Cy' }]);
    expect(await load()).toStrictEqual([{ name: 'Di' }]);
  });

  test('keeps its functions, variables and inner partials as values', () => {
    const find = mockOf<() => User>();
    const tags = ['a'];
    mock(find).returns(partial({ tags, greet: () => 'hi', address: partial({ city: 'Rome' }) }));
    expect(find().tags).toBe(tags);
    expect([find().greet(), find().address]).toStrictEqual(['hi', { city: 'Rome' }]);
  });

  test('may go through a variable or a factory, and still be compared', () => {
    const find = mockOf<(id: number) => User>();
    const save = spyOf<(user: User) => void>();
    const ada = partial<User>({ name: 'Ada' });
    const named = (name: string) => partial<User>({ name });
    given(find(1)).returns(ada);
    given(find(2)).does(() => named('Bo'));
    save(find(1));
    expect([ada.name, find(2).name]).toEqual(['Ada', 'Bo']);
    expect(find(1)).toBe(ada);
    assertCalled(save(ada));
  });

  test('may come from another file', () => {
    const list = mockOf<() => { users: User[] }>();
    given(list()).returns({ users: [someUser('Ada')] });
    const [user] = list().users;
    expect([user?.name, user?.greet()]).toEqual(['Ada', 'hi']);
    expect(() => given(list()).returns({ users: [someoneAged] })).toThrow('cannot hold a pattern');
  });

  test('may be a supplied value', () => {
    const session = mockOf<{ user: User }>({ user: partial({ name: 'Ada' }) });
    expect(session.user).toStrictEqual({ name: 'Ada' });
  });

  test('leaves a partial in a check inside a handler as a pattern', () => {
    const save = mockOf<(user: Partial<User>) => number>();
    mock(save).does((user) => {
      expect(user).toEqual(partial({ name: 'Ada' }));
      return 1;
    });
    expect(save({ name: 'Ada', age: 36 })).toBe(1);
  });
});

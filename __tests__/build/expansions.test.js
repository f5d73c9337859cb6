// What the macro turns each form into. A user who opens the output should be able to read it.
const { compile } = require('../support/compile');

const HEAD = `import { _, any, assertCalled, assertCalledInOrder, callOriginal, capture, expectCall, explain,
  getter, getters, given, mock, mockable, mockOf, partial, pin, same, stubWith, where } from 'mockery/macro';
import * as Api from './api';
import { Client, fetchUser } from './client';
`;

const forms = {
  'the named-module form': `given(Api.Users.find(7, any)).resolves(ada);`,
  'the calling-module form': `given(fetchUser(id)).returns(ada);`,
  'a global': `given(fetch('/users', ...any)).rejects(offline);`,
  'a constructor': `expectCall(new Client({ url, ...any }), { times: 2 });`,
  'a function without a call': `mock(Api.find, { arity: 2 }).returns(0);`,
  'every pattern': `const id = capture<string>();
    given(Api.save([1, _, ...any], partial({ id }), where(isEven), (n) => n > 3, pin(fn), same(user.role)));`,
  'whole objects': `stubWith(Api, FakeApi); mock(Api.find).does((id) => callOriginal(Api.find(id)));`,
  'an assertion on an import': `test('finds', () => { run(); assertCalled(Api.find(7), { times: 1 }); });`,
  'an assertion on a variable': `let repo;
    beforeEach(() => { repo = new Repo(); });
    test('saves', () => { run(repo); assertCalledInOrder(repo.begin(), repo.commit()); });`,
  'a judged error': `test('refuses', () => { const db = mockOf<Db>('db'); expect(() => db.drop()).toThrow(); });`,
  explain: `console.log(explain());`,
  mockable: `export const load = (id) => mockable(Api, { by: FakeApi }).find(id) ?? mockable(fetchUser)(id);`,
  getters: `export const { host, port: number } = getters((all: All) => all.db, { port: 5432 });
    export const name = getter((all: All) => all.users.get('root').name);`,
};

test.each(Object.entries(forms))('%s', (_title, code) => {
  expect(compile(HEAD + code)).toMatchSnapshot();
});

test.each(Object.entries(forms))('%s is the same through either plugin or both', (_title, code) => {
  const source = HEAD + code;
  expect(compile(source, { via: 'plugin', options: { include: ['nothing'] } })).toBe(
    compile(source),
  );
  expect(compile(source, { via: 'both' })).toBe(compile(source, { via: 'plugin' }));
});

test('mockery/mock.macro is the same macro', () => {
  const source = HEAD + forms['every pattern'];
  expect(compile(source.replace('mockery/macro', 'mockery/mock.macro'))).toBe(compile(source));
});

describe.each(['macros', 'plugin'])('through %s', (via) => {
  test.each([
    `import type { Stub } from 'mockery/macro'; let stub: Stub<number>;`,
    `import { type Stub } from 'mockery/macro'; let stub: Stub<number>;`,
    `import { Stub, given } from 'mockery/macro'; let stub: Stub<number> | ReturnType<typeof given>;`,
  ])('a type-only use leaves nothing, in any env: %s', (code) => {
    for (const envName of ['test', 'production'])
      expect(compile(code, { via, envName })).toMatch(/^let stub;(\nexport \{\};)?$/);
  });

  test("the runtime's name gives way to the user's", () => {
    const code = `import { given } from 'mockery/macro'; test('a', (mockery) => given(mockery.run()));`;
    expect(compile(code, { via })).toMatch(/mockery2\.given\(\{[^]*holder: mockery,/);
  });
});

// With seams off, a file that uses `mockable` compiles to the same as one written without it.
const { runInNewContext } = require('node:vm');
const { compile } = require('../support/compile');

const MACRO = "import { mockable } from 'mockery/macro';";
const USERS = "import * as Users from './users';";

const pairs = {
  'a member': [`${MACRO}${USERS} mockable(Users).find(1);`, `${USERS} Users.find(1);`],
  'a function': [
    `${MACRO} export const f = (id) => mockable(find)(id);`,
    'export const f = (id) => find(id);',
  ],
  'a method': [`${MACRO}${USERS} mockable(Users.find)(1);`, `${USERS} Users.find(1);`],
  'a class': [
    `${MACRO} export default new (mockable(Client))(1);`,
    'export default new Client(1);',
  ],
  'once for the file': [
    `${MACRO}${USERS} export const users = mockable(Users);`,
    `${USERS} export const users = Users;`,
  ],
  'a fake namespace': [
    `${MACRO}${USERS} import * as Fake from './fake'; mockable(Users, { by: Fake }).find(1); mockable(Users, { by: Fake }).all();`,
    `${USERS} Users.find(1); Users.all();`,
  ],
  'a fake beside a needed import': [
    `${MACRO} import Real, { Fake } from './users'; mockable(Real, { by: Fake }).find(1);`,
    "import Real from './users'; Real.find(1);",
  ],
  'a fake that is used elsewhere too': [
    `${MACRO}${USERS} import Fake from './fake'; mockable(Users, { by: Fake }).find(Fake);`,
    `${USERS} import Fake from './fake'; Users.find(Fake);`,
  ],
  'a fake written in place': [
    `${MACRO}${USERS} import { ada } from './fake'; mockable(Users, { by: { find: () => ada } }).find(1);`,
    `${USERS} Users.find(1);`,
  ],
  'one inside another': [
    `${MACRO}${USERS} mockable(Users).save(mockable(Users).find(1));`,
    `${USERS} Users.save(Users.find(1));`,
  ],
  require: [
    `const { mockable } = require('mockery/macro'); const Users = require('./users'); const { Fake } = require('./fake');
    exports.f = () => mockable(Users, { by: Fake }).find(1);`,
    "const Users = require('./users'); exports.f = () => Users.find(1);",
  ],
};

const builds = {
  JavaScript: { filename: '/app/example.js', presets: [] },
  TypeScript: {},
  'CommonJS for old browsers': { presets: ['@babel/preset-env', '@babel/preset-typescript'] },
};

describe.each(Object.entries(builds))('%s', (_name, build) => {
  test.each(Object.entries(pairs))('%s', (_title, [marked, plain]) => {
    const settings = { ...build, envName: 'production' };
    const expected = compile(plain, { ...settings, via: 'none' });
    for (const via of ['macros', 'plugin', 'both'])
      expect(compile(marked, { ...settings, via })).toBe(expected);
  });
});

test.each(['production', 'test'])(
  'getters run with nothing to import, in the env %s',
  (envName) => {
    const code = `import { getter, getters } from 'mockery/macro';
    const { port } = getters((all) => all.db, { port: 5432 });
    result = [port({ db: {} }), getter((all) => all.a.get('b'))({ a: new Map([['b', 1]]) })];`;
    const output = compile(code, { envName, filename: '/app/example.js', presets: [] });
    expect(output).not.toMatch(/mockery|import|require/i);
    expect(runInNewContext(output)).toEqual([5432, 1]);
  },
);

// A check that fails inside a handler fails its test, even if the code under test swallows the error.
const { createProject, runJest } = require('../support/project');

const swallowed = {
  expect: 'mock(Users.find).does((id) => expect(id).toBe(2))',
  'a misused matcher': 'mock(Users.find).does((id) => expect(id.expected).toHaveLength(1))',
  'node:assert': 'mock(Users.find).does((id) => assert.equal(id, 2))',
  assertCalled: 'mock(Users.find).does(() => assertCalled(Users.find(2)))',
  'an async handler': 'mock(Users.find).does(async (id) => { await null; expect(id).toBe(2); })',
  'an async fake': 'stubWith(Users, { async find(id) { await null; expect(id).toBe(2); } })',
  'a handler inside a handler':
    'mock(Users.find).does(() => Users.log()); mock(Users.log).does(() => expect(1).toBe(2))',
};

const harmless = {
  'an ordinary error': "mock(Users.find).does(async () => { throw new Error('offline'); })",
  'an assertion error on purpose':
    "mock(Users.find).throws(new assert.AssertionError({ message: 'bad' }))",
  'an error that the test judges':
    'mock(Users.find).does((id) => assert.equal(id, 1)); expect(() => Users.find(2)).toThrow()',
};

let tests;
beforeAll(async () => {
  const bodies = Object.entries({ ...swallowed, ...harmless }).map(
    ([title, stub]) =>
      `test.concurrent('${title}', async () => { ${stub}; await findOrNull(1); });`,
  );
  const folder = createProject({
    'users.js': 'export const find = (id) => id; export const log = () => {};',
    'handlers.test.js': `
      import assert from 'node:assert';
      import { assertCalled, mock, stubWith } from 'mockery/macro';
      import * as Users from './users';
      async function findOrNull(id) { try { return await Users.find(id); } catch { return null; } }
      ${bodies.join('\n')}
      test('not swallowed', () => { ${swallowed.expect}; Users.find(1); });`,
  });
  ({ tests } = await runJest(folder));
});

test.each([...Object.keys(swallowed), 'not swallowed'])('%s fails the test, once', (title) => {
  expect(tests[title]).toMatchObject({
    status: 'failed',
    errors: [expect.stringMatching(/expect/i)],
  });
});

test.each(Object.keys(harmless))('%s does not', (title) => {
  expect(tests[title].status).toBe('passed');
});

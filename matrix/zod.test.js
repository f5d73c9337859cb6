// A suite that knows nothing of Mockery: the source and tests that the zod package ships.
const { binOf, runVitest, writeFiles } = require('../__tests__/support/project');
const { filesOf } = require('./support/sources');
const { projectWith } = require('./support/toolchains');

const config = (plugins) => `
  import mockery from 'mockery/vite';
  const alias = { 'zod/v3': import.meta.dirname + '/src/v3/index.ts' };
  export default { plugins: [${plugins}], resolve: { alias }, test: { pool: 'threads' } };`;

// Shows that the seams were there to do harm.
const stubbing = `
  import { given, any } from 'mockery/macro';
  import { expect, test } from 'vitest';
  import * as z from 'zod/v3';
  test('stubs', () => {
    given(z.getParsedType(any)).returns('date');
    expect(z.string().safeParse('text').error.issues[0].received).toBe('date');
  });`;

test("zod's suite gives the same results under Vitest with the plugin as without", async () => {
  const { folder } = await projectWith('vitest', {});
  const verdicts = async (plugins) => {
    writeFiles(folder, { 'vitest.config.mjs': config(plugins) });
    const { code, list } = await runVitest(folder);
    return { code, tests: list.map((each) => `${each.status} ${each.file} ${each.title}`).sort() };
  };
  writeFiles(folder, filesOf(binOf(folder, 'zod', 'src/v3'), 'src/v3'));
  const without = await verdicts('');
  writeFiles(folder, { 'stubs.test.ts': stubbing });
  const { code, tests } = await verdicts('mockery()');

  expect(without.tests.filter((line) => line.startsWith('passed'))).toHaveLength(548);
  expect({ code, tests }).toEqual({
    code: 0,
    tests: [...without.tests, 'passed stubs.test.ts stubs'].sort(),
  });
});

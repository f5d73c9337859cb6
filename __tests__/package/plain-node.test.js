// The packed package under Node alone.
const { createProject, run } = require('../support/project');

const node = (files, name) => run(process.execPath, [name], createProject(files));

test.each([
  ['main.cjs', `const { given } = require('mockery/macro');`],
  ['main.mjs', `import { given, any, mockOf } from 'mockery/macro';`],
  ['main.mjs', `import * as m from 'mockery/mock.macro';`],
])('with no Babel step, %s shows the config to add: %s', async (name, code) => {
  expect(await node({ [name]: code }, name)).toEqual({
    code: 1,
    output: expect.stringMatching(/Babel did not expand it[^]*plugins: \['mockery\/babel'\]/),
  });
});

test('the ESM and CommonJS entries share one state', async () => {
  const main = `
    import { createRequire } from 'node:module';
    import { MockeryError, withMocks } from 'mockery';
    import { MockPool } from 'mockery/workers';
    const require = createRequire(import.meta.url);
    const required = require('mockery');
    console.log(required.MockeryError === MockeryError, require('mockery/workers').MockPool === MockPool);
    try {
      withMocks(() => { try { required.mockOf('send')(); } catch {} });
    } catch (error) {
      console.log(error.name);
    }`;

  expect(await node({ 'main.mjs': main }, 'main.mjs')).toEqual({
    code: 0,
    output: 'true true\nUnexpectedCallError\n',
  });
});

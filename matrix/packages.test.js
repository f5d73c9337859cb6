// Ordinary application code on real packages. Every server and client stays on the loopback address.
const { runVitest } = require('../__tests__/support/project');
const { cases, documented } = require('./support/sources');
const { projectWith } = require('./support/toolchains');
const { expectVerdicts } = require('./support/verdicts');

const compilerOptions = { target: 'es2022', experimentalDecorators: true };
const sources = {
  ...cases('packages'),
  ...documented('Vitest'),
  'tsconfig.json': JSON.stringify({ compilerOptions }),
};

test('axios, MobX, Redux Toolkit, Express, the AWS SDK, Nest, jsdom and Pinia', async () => {
  const { folder } = await projectWith('packages', sources);
  // The AWS SDK must find no profile of the user's, and look for no instance's metadata.
  const env = { HOME: folder, AWS_EC2_METADATA_DISABLED: 'true' };
  expectVerdicts(sources, await runVitest(folder, { args: ['--globals'], env }));
});

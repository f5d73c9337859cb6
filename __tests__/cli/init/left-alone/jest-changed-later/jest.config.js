const config = { preset: 'ts-jest' };
if (process.env.CI) config.transform = { '\\.ts$': '@swc/jest' };
module.exports = config;

// The matrix is a Jest suite of its own. Each test installs a toolchain and runs it in a child process.
module.exports = {
  globalSetup: '<rootDir>/../__tests__/support/pack.js',
  globalTeardown: '<rootDir>/../__tests__/support/clean-up.js',
  testMatch: ['<rootDir>/*.test.js'],
  transform: {},
  testTimeout: 600_000,
  maxWorkers: 2,
  verbose: true,
};

const shared = {
  modulePathIgnorePatterns: ['<rootDir>/examples/', '<rootDir>/bench/', '<rootDir>/matrix/'],
  transformIgnorePatterns: ['/node_modules/(?!lodash-es/)', '<rootDir>/dist/'],
};

module.exports = {
  globalSetup: '<rootDir>/__tests__/support/pack.js',
  globalTeardown: '<rootDir>/__tests__/support/clean-up.js',
  // Some tests start a runner or a compiler of their own.
  testTimeout: 180_000,
  maxConcurrency: 50,
  // Jest would leave a core idle, which on two cores is half of them.
  maxWorkers: '100%',
  projects: [
    {
      ...shared,
      displayName: 'plugin',
      testMatch: ['<rootDir>/__tests__/**/*.test.{js,ts,tsx}'],
      testPathIgnorePatterns: ['/macros-only/', '/node_modules/'],
    },
    {
      ...shared,
      displayName: 'macros',
      testMatch: ['<rootDir>/__tests__/macros-only/**/*.test.{js,ts}'],
      transform: {
        '\\.[jt]sx?$': [
          'babel-jest',
          { configFile: `${__dirname}/__tests__/support/babel.macros.js` },
        ],
      },
    },
  ],
};

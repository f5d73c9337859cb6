module.exports = {
  transform: { '\\.[jt]s$': ['babel-jest', { configFile: `${__dirname}/babel.config.js` }] },
  // The examples use the package from this checkout, which is not in node_modules.
  transformIgnorePatterns: ['/node_modules/', '/dist/'],
  moduleNameMapper: { '^piscina$': require.resolve('mockery/workers') },
};

/** @type {import('jest').Config} */
module.exports = {
  preset: 'ts-jest', // It checks types too.
  testEnvironment: 'node',
  // verbose: true,
};

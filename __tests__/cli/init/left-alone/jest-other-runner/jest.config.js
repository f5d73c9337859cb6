module.exports = { preset: 'ts-jest', testRunner: 'jest-jasmine2' };

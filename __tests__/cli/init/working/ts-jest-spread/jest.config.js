const { createDefaultPreset } = require('ts-jest');

const compilers = createDefaultPreset({ diagnostics: true }).transform;

module.exports = {
  transform: {
    ...compilers,
  },
};

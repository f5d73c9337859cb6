// What `mockery/macro` is at run time. Babel removes that import, so getting here means it did not run.

import engine from './runtime';

throw new engine.MockeryError(
  [
    "'mockery/macro' was imported at run time, so Babel did not expand it. Add the plugin to babel.config.js:",
    '',
    "  module.exports = { plugins: ['mockery/babel'] };   // or plugins: ['macros']",
    '',
    "That is for babel-jest. Around another transformer, write ['mockery/transform', { use: 'ts-jest' }] in Jest's config.",
    "Under Vitest, add mockery() from 'mockery/vite' to the plugins in its config.",
    'Under node:test or Mocha, pass --import mockery/register, or use @babel/register.',
    'npx mockery init makes the edit, and mockery/docs/setup.md shows each one.',
  ].join('\n'),
);

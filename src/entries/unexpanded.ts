// What `mockery/macro` is at run time. Babel removes that import, so getting here means it did not run.

import engine from './runtime';

throw new engine.MockeryError(
  [
    "'mockery/macro' was imported at run time, so Babel did not expand it. Add the plugin to babel.config.js:",
    '',
    "  module.exports = { plugins: ['mockery/babel'] };   // or plugins: ['macros']",
    '',
    'ts-jest and SWC do not run Babel: compile the tests with babel-jest, as mockery/docs/setup.md shows.',
    "Vitest does not either: add mockery() from 'mockery/vite' to the plugins in its config.",
    'Under plain Node, compile with Babel first, or use @babel/register.',
  ].join('\n'),
);

// What `mockery/macro` is at run time. The compile step removes that import, so getting here means it did not run.

import engine from './runtime';

throw new engine.MockeryError(
  [
    "'mockery/macro' was imported at run time, so Babel did not expand it. To add the missing step, run:",
    '',
    '  npx mockery init',
    '',
    'Or add it by hand, as mockery/docs/setup.md shows:',
    '',
    "  plugins: ['mockery/babel']                  in Babel's config, for babel-jest",
    "  ['mockery/transform', { use: 'ts-jest' }]   in Jest's transform, around ts-jest, @swc/jest or next/jest",
    "  plugins: [mockery()]                        in Vitest's config, from 'mockery/vite'",
    '  --import mockery/register                   for node:test and Mocha',
  ].join('\n'),
);

// A whole run of Jest on 200 test files, against the same suite in jest.mock and jest-when.

import { race, timerOf } from '../support/suites.mjs';
import { STYLES, suiteOf } from './files.mjs';

const FILES = 200;

export default async function suite() {
  const { cold, warm } = await race(
    timerOf(suiteOf(STYLES.mockery, FILES), ['mockery/babel']),
    timerOf(suiteOf(STYLES.jest, FILES), []),
  );
  const against = 'jest.mock and jest-when';
  return [
    { measure: `Suite of ${FILES} files, warm cache`, against, ...warm, goal: '1, aim 0.67' },
    { measure: `Suite of ${FILES} files, cold cache`, against, ...cold, goal: '' },
  ];
}

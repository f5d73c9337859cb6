// What the plugin costs a suite that mocks nothing, and how its work grows with a file.

import { createRequire } from 'node:module';
import { transformSync } from '@babel/core';
import { race, timerOf } from '../support/suites.mjs';
import { moduleOf, suiteOf } from './files.mjs';

const FILES = 100;
const FUNCTIONS = 2000;
const ROUNDS = 7;

const plugin = createRequire(import.meta.url).resolve('mockery/babel');

/** The least milliseconds in which Babel, with no plugin but ours, compiles such a module. */
function compileTime(functions) {
  const source = moduleOf(functions);
  const times = Array.from({ length: ROUNDS }, () => {
    const started = performance.now();
    transformSync(source, {
      configFile: false,
      compact: false,
      filename: 'prices.ts',
      parserOpts: { plugins: ['typescript'] },
      plugins: [[plugin, { enable: true }]],
    });
    return performance.now() - started;
  });
  return Math.min(...times);
}

export default async function measure() {
  const [ours, theirs] = [compileTime(FUNCTIONS), compileTime(FUNCTIONS / 10)];
  const suite = suiteOf(FILES);
  const { cold, warm } = await race(timerOf(suite, ['mockery/babel']), timerOf(suite, []));
  const row = (cache, times, goal) => {
    const measure = `${FILES} files with no mocks, ${cache} cache`;
    return { measure, against: 'no plugin', ...times, goal };
  };
  return [
    row('warm', warm, '1.1, aim 1.02'),
    row('cold', cold, '1.3, aim 1.1'),
    {
      measure: `Compile a file of ${FUNCTIONS.toLocaleString('en-US')} functions`,
      against: 'a tenth as many',
      ...{ ours, theirs, unit: 'ms', ratio: ours / theirs, goal: '12' },
    },
  ];
}

// Runs the parts of the benchmark and prints one Markdown table: node bench/run.mjs [part…]
//
// A part is bench/<name>/index.mjs. It default-exports an async function that returns rows of
// { measure, ours, against, theirs, unit, ratio, goal }, where ratio is ours / theirs. The package is
// packed first, so a part can use the projects of __tests__/support/project.js.

import { existsSync, readdirSync } from 'node:fs';
import { createRequire } from 'node:module';
import { availableParallelism, cpus, totalmem } from 'node:os';
import cleanUp from '../__tests__/support/clean-up.js';
import pack from '../__tests__/support/pack.js';

const TOOLS = ['jest', 'vitest', '@babel/core', 'jest-when', 'strong-mock', 'testdouble', 'sinon'];

const require = createRequire(import.meta.url);
const entryOf = (part) => new URL(`${part}/index.mjs`, import.meta.url);

function machine() {
  const memory = `${Math.round(totalmem() / 2 ** 30)} GiB`;
  const hardware = `${cpus()[0]?.model.trim()}, ${availableParallelism()} cores, ${memory}`;
  const versions = TOOLS.map(
    (name) => `${name} ${require(`../node_modules/${name}/package.json`).version}`,
  );
  return `${hardware}, ${process.platform} ${process.arch}. Node ${process.versions.node}, ${versions.join(', ')}.`;
}

const figure = (value) => value.toLocaleString('en-US', { maximumSignificantDigits: 3 });

function table(rows) {
  const cells = [
    ['Measure', 'Mockery', 'Against', 'Theirs', 'Ratio', 'Goal'],
    ...rows.map(({ measure, ours, against, theirs, unit, ratio, goal }) => [
      measure,
      `${figure(ours)} ${unit}`,
      against,
      `${figure(theirs)} ${unit}`,
      figure(ratio),
      goal,
    ]),
  ];
  const widths = cells[0].map((_, column) => Math.max(...cells.map((row) => row[column].length)));
  cells.splice(
    1,
    0,
    widths.map((width) => '-'.repeat(width)),
  );
  const line = (row) => `| ${row.map((cell, column) => cell.padEnd(widths[column])).join(' | ')} |`;
  return cells.map(line).join('\n');
}

const known = readdirSync(new URL('.', import.meta.url)).filter((name) =>
  existsSync(entryOf(name)),
);
const parts = process.argv.length > 2 ? process.argv.slice(2) : known;
const unknown = parts.find((part) => !known.includes(part));
if (unknown !== undefined) {
  console.error(`The benchmark has no part "${unknown}". Its parts are: ${known.join(', ')}.`);
  process.exit(2);
}

const rows = [];
await pack();
try {
  for (const part of parts) {
    const started = performance.now();
    const seconds = () => `${Math.round((performance.now() - started) / 1000)} s`;
    try {
      const { default: measure } = await import(entryOf(part));
      rows.push(...(await measure()));
      console.error(`${part}: ${seconds()}`);
    } catch (error) {
      console.error(`${part} failed after ${seconds()}:`, error);
      process.exitCode = 1;
    }
  }
} finally {
  await cleanUp();
}
console.log(`${machine()}\n\n${table(rows)}`);

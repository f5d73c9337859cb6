/* mockery-ignore */

// Takes samples inside Jest, and leaves their medians in figures.json when the file's tests end.

const { writeFileSync } = require('node:fs');
const { runInNewContext } = require('node:vm');
const { setFlagsFromString } = require('node:v8');

const { cpuUsage } = process;
const samples = new Map();

setFlagsFromString('--expose-gc');

/** Collects all garbage now. */
const collectGarbage = runInNewContext('gc');

/** The microseconds of CPU time that `work` takes. That counts the collector's threads too. */
function cpuTime(work) {
  const before = cpuUsage();
  work();
  const { user, system } = cpuUsage(before);
  return user + system;
}

/** Adds a sample of the figure called `name`. */
function sample(name, value) {
  samples.set(name, [...(samples.get(name) ?? []), value]);
}

afterAll(() => {
  const median = (values) => values.sort((a, b) => a - b)[values.length >> 1];
  const figures = [...samples].map(([name, values]) => [name, median(values)]);
  writeFileSync('figures.json', JSON.stringify(Object.fromEntries(figures)));
});

module.exports = { collectGarbage, cpuTime, sample };

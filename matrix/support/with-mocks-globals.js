// Loads the test files that TEST_FILES lists, with Jest's globals made from node:test's or Mocha's.
// Each test, with its hooks, runs in `withMocks`, under the title "file > title".
const { expect } = require('expect');
const { setMode, withMocks } = require('mockery');
const { withEach } = require('./with-each.cjs');

const isMocha = 'describe' in globalThis;
const runner = isMocha ? { ...globalThis } : require('node:test');
let file;
let block;

function testOf(title, fn) {
  const blocks = [];
  for (let at = block; at; at = at.parent) blocks.unshift(at);
  const body = async () => {
    for (const { failure } of blocks) if (failure) throw failure;
    for (const hook of blocks.flatMap(({ beforeEach }) => beforeEach)) await hook();
    try {
      await fn();
    } finally {
      for (const hook of blocks.toReversed().flatMap(({ afterEach }) => afterEach)) await hook();
    }
  };
  return [`${file} > ${title}`, () => withMocks(body)];
}

const test = withEach((title, fn) => void runner.it(...testOf(title, fn)));

// Under node:test a block's concurrent tests overlap. Mocha has nothing nearer than the private mode.
test.concurrent = withEach((title, fn) => {
  if (isMocha) return test(title, () => (setMode('private'), fn()));
  block.concurrent.push(testOf(title, fn));
});

const describe = withEach((title, fn) => {
  runner.describe(title, () => {
    block = { parent: block, beforeEach: [], afterEach: [], concurrent: [] };
    try {
      fn();
    } catch (error) {
      test(title, () => Promise.reject(error));
    }
    const { concurrent, parent } = block;
    if (concurrent.length > 0) {
      runner.describe('concurrently', { concurrency: true }, () => {
        for (const each of concurrent) runner.it(...each);
      });
    }
    block = parent;
  });
});

Object.assign(globalThis, {
  describe,
  test,
  expect,
  beforeEach: (hook) => void block.beforeEach.push(hook),
  afterEach: (hook) => void block.afterEach.push(hook),
  afterAll: (hook) => void runner.after(() => hook()),
  // As in Jest, its failure is that of each test in the block.
  beforeAll(hook) {
    const own = block;
    runner.before(() => (async () => hook())().catch((error) => void (own.failure = error)));
  },
});

for (file of JSON.parse(process.env.TEST_FILES)) describe(file, () => require(`./${file}`));

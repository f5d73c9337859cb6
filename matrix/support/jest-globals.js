/* mockery-ignore */
// Gives node:test and Mocha the names that Jest's tests use. Each is the runner's own function.
const { expect } = require('expect');
const { withMocks } = require('mockery');
const { withEach } = require('./with-each.cjs');

const isMocha = process.env.RUNNER === 'Mocha';
const runner = isMocha ? {} : require('node:test');

// node:test would report each test as this file's.
const titled = (title) => (isMocha ? title : `${process.argv[1]} > ${title}`);
const test = withEach((title, fn) => void globalThis.it(titled(title), fn));

/** The concurrent tests of the block that is being defined. */
let concurrent;

// Mocha runs one test at a time. Two scopes that overlap are its only concurrent owners.
function besideAnother(fn) {
  const idle = () => new Promise((resolve) => setImmediate(resolve));
  return Promise.all([withMocks(idle), withMocks(fn)]);
}

function defineConcurrent(tests) {
  if (tests.length === 0) return;
  runner.describe('concurrently', { concurrency: true }, () => {
    for (const [title, fn] of tests) test(title, fn);
  });
}

test.concurrent = withEach((title, fn) => {
  if (isMocha) test(title, () => besideAnother(fn));
  else if (concurrent) concurrent.push([title, fn]);
  else defineConcurrent([[title, fn]]);
});

const describe = withEach((title, fn) => {
  runner.describe(title, function () {
    const outer = concurrent;
    concurrent = [];
    fn.call(this);
    defineConcurrent(concurrent);
    concurrent = outer;
  });
});

Object.assign(globalThis, { describe, test, expect });
globalThis.beforeAll = (hook) => void globalThis.before(hook);
globalThis.afterAll = (hook) => void globalThis.after(hook);

if (isMocha) {
  // Mocha sets its globals before each file.
  Object.defineProperty(globalThis, 'describe', {
    get: () => describe,
    set(own) {
      runner.describe = own;
    },
  });
} else
  for (const name of ['it', 'before', 'after', 'beforeEach', 'afterEach'])
    globalThis[name] = runner[name];

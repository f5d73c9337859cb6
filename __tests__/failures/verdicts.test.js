// Which tests of a child Jest run fail, and why.
const { createProject, runJest } = require('../support/project');

const HEAD = `import { any, assertCalled, expectCall, given, refuteCalled, setMode } from 'mockery/macro';
import { find, findOrNull } from './users';
const pause = (ms) => new Promise((resolve) => setTimeout(resolve, ms));
`;

const files = {
  'users.js': `
    export const find = (id) => 'real ' + id;
    export const findOrNull = (id) => { try { return find(id); } catch { return null; } };`,
  'expectations.test.js': `${HEAD}
test('serial unmet', () => {
  expectCall(find(1));
});
test('serial after', () => expect(find(1)).toBe('real 1'));
test.concurrent('concurrent unmet', async () => {
  expectCall(find(2));
  await pause(20);
});
test.concurrent('concurrent beside', async () => {
  await pause(5);
  expect(find(2)).toBe('real 2');
});
test('own failure', () => {
  expectCall(find(3));
  throw new Error('my own failure');
});
describe('hooks', () => {
  beforeEach(() => { expectCall(find(4)); });
  afterEach(() => { find(4); });
  test('met by afterEach', () => {});
});
test.failing('failing by an unmet expectation', () => { expectCall(find(5)); });
test.failing('failing that passes', () => { expectCall(find(5)); find(5); });
test.skip('skipped', () => {});
test.todo('to do');`,
  'swallowed.test.js': `${HEAD}
test('swallowed', () => {
  given(find(1));
  expect(findOrNull(2)).toBe(null);
});
test('swallowed by the test, unexamined', () => {
  given(find(1));
  try { find(2); } catch {}
});
const orError = (id) => { try { return find(id); } catch (error) { return error; } };
test('returned, and taken for any error', () => {
  given(find(1)).throws(new Error('offline'));
  const result = orError(2);
  expect(result).toBeInstanceOf(Error);
  expect(result.message).toBeDefined();
  expect(result.message).not.toBe('');
});
test('returned, and known by its text', () => {
  given(find(1));
  const result = orError(2);
  expect(result.message).toContain('no stub matches');
});
test('swallowed many times', () => {
  given(find(1));
  for (let n = 0; n < 50; n++) findOrNull(2);
});
test('not swallowed', () => {
  given(find(1));
  find(2);
});
test.concurrent('swallowed concurrently', async () => {
  given(find(1));
  await pause(5);
  findOrNull(2);
});
test.concurrent('beside a swallower', async () => {
  given(find(any));
  await pause(10);
  findOrNull(2);
});
describe('global', () => {
  beforeAll(() => setMode('global'));
  test.concurrent('concurrent in global mode', async () => {});
});`,
  // Once one concurrent test has ended, Jest refuses to load a module for the others.
  'late-loading.test.js': `${HEAD}
jest.mock('pretty-format', () => ({}));
test.concurrent('ends first', async () => {});
test.concurrent('compares and reports late', async () => {
  await pause(20);
  find(new URL('https://example.com/a'));
  assertCalled(find(new URL('https://example.com/a')));
  expect(() => assertCalled(find(7))).toThrow('- expected  7');
});`,
  'in-before-all.test.js': `${HEAD}
beforeAll(() => {
  given(find(1));
  findOrNull(2);
});
test('after a swallow in beforeAll', () => {});`,
  'leftovers.test.js': `${HEAD}
let resume;
test('times out', async () => {
  given(find(1)).returns('stale');
  await new Promise((resolve) => (resume = resolve));
  given(find(1)).returns('later still');
}, 20);
test('after a time-out', async () => {
  resume();
  await pause(5);
  refuteCalled(find);
  expect(find(1)).toBe('real 1');
});`,
  'retries.test.js': `${HEAD}
jest.retryTimes(1, { retryImmediately: true });
for (const [name, run] of [['serial', test], ['concurrent', test.concurrent]]) {
  let attempts = 0;
  let resume;
  run(name + ' retry', async () => {
    refuteCalled(find);
    expect(find(0)).toBe('real 0');
    if (++attempts === 1) {
      expectCall(find(1));
      await new Promise((resolve) => (resume = resolve));
      given(find(0)).returns('from the first attempt');
    }
    resume();
    await pause(5);
    expect(find(0)).toBe('real 0');
    assertCalled(find, { times: 2 });
  }, 500);
}`,
};

let tests;
let suites;
beforeAll(async () => {
  ({ tests, files: suites } = await runJest(createProject(files)));
});

test('only the tests that should fail do', () => {
  const failed = Object.keys(tests).filter((title) => tests[title].status === 'failed');
  expect(failed.sort()).toEqual([
    'concurrent in global mode',
    'concurrent unmet',
    'failing that passes',
    'not swallowed',
    'own failure',
    'returned, and taken for any error',
    'serial unmet',
    'swallowed',
    'swallowed by the test, unexamined',
    'swallowed concurrently',
    'swallowed many times',
    'times out',
  ]);
  expect(Object.keys(tests)).toHaveLength(26);
});

test('an unmet expectation points to the line that made it', () => {
  expect(tests['serial unmet'].report).toMatch(
    /^VerificationError[^]*\n +at expectations\.test\.js:6:3$/,
  );
  expect(tests['concurrent unmet'].report).toMatch(/find\(2\) +expectations\.test\.js:10\n/);
  expect(suites['expectations.test.js'].report).toMatch(/> +6 \| +expectCall\(find\(1\)\)/);
});

test("a test's own failure comes first, beside what it left unmet", () => {
  expect(tests['own failure'].errors).toEqual([
    expect.stringContaining('my own failure'),
    expect.stringContaining('1 expectation was not met'),
  ]);
});

test('a swallowed call is reported with the place where it was made', () => {
  expect(tests.swallowed.report).toMatch(/find\(2\)[^]*something caught it[^]*at .*users\.js:3:/);
  expect(tests['swallowed many times'].errors).toHaveLength(3);
});

test('an error that fails the test by itself is reported once', () => {
  expect(tests['not swallowed'].errors).toEqual([
    expect.not.stringContaining('something caught it'),
  ]);
});

test('a call swallowed in beforeAll fails the file', () => {
  expect(suites['in-before-all.test.js']).toEqual({
    status: 'failed',
    report: expect.stringContaining('find(2)'),
  });
});

test('global mode in a concurrent test names the fix', () => {
  expect(tests['concurrent in global mode'].report).toContain("setMode('auto')");
});

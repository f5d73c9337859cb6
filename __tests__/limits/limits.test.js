import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { checkout, createProject, run } from '../support/project';
import { AWKWARD } from './fixtures/arguments';

const MOST_KIB = 2 ** 20;
const MOST_HEAP_MIB = 640;

const fixture = (name) => readFileSync(join(__dirname, 'fixtures', `${name}.js`), 'utf8');

/** Runs a fixture as a test file, with the memory of each process capped. Gives its tests. */
async function runCapped(name, ...args) {
  const folder = createProject({
    'arguments.js': fixture('arguments'),
    [`${name}.test.js`]: fixture(name),
  });
  const jest = [
    process.execPath,
    join(checkout, 'node_modules/jest/bin/jest.js'),
    ...['--json', '--outputFile=results.json', '--testTimeout=60000', '--no-cache', ...args],
  ];
  // The heap's cap leaves out buffers. Linux can cap those too.
  const shell = ['sh', '-c', `ulimit -d ${MOST_KIB} && exec "$@"`, 'sh'];
  const [command, ...rest] = process.platform === 'linux' ? [...shell, ...jest] : jest;
  const env = { NODE_OPTIONS: `--max-old-space-size=${MOST_HEAP_MIB}` };
  const { code, output } = await run(command, rest, folder, env);
  if (code !== 0 && code !== 1) throw new Error(`Jest died:\n${output.slice(-3000)}`);
  const [file] = JSON.parse(readFileSync(join(folder, 'results.json'), 'utf8')).testResults;
  if (file.assertionResults.length === 0) throw new Error(file.message);
  return file.assertionResults;
}

test('under a memory cap, each limit gives the right verdict or a clear error', async () => {
  const tests = await runCapped('trials', '--runInBand');
  const failed = tests.filter(({ status }) => status !== 'passed');
  expect(failed.map(({ fullName, failureMessages }) => [fullName, failureMessages])).toEqual([]);
});

test('reports stay short, and cross a worker boundary', async () => {
  // With a memory limit to watch, Jest uses a worker even for one file.
  const tests = await runCapped('failures', '--workerIdleMemoryLimit=1GB');
  const passed = tests.filter(({ status }) => status === 'passed').map(({ title }) => title);
  expect(passed).toEqual(['runs in a worker']);
  expect(tests).toHaveLength(Object.keys(AWKWARD).length * 3 + 3);

  const reports = tests.flatMap(({ failureMessages }) => failureMessages);
  expect(reports).toHaveLength(tests.length - 1);
  for (const report of reports) {
    const [message] = report.split(/\n\s+at /);
    expect(message).toMatch(/^(Mockery|CallAssertion|UnexpectedCall|Verification)Error: .*/);
    expect(message).toContain('echo');
    expect(message.length).toBeLessThan(2000);
  }
});

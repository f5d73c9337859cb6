// Where the libraries differ, a pool stands for the one that the project depends on.
import { execFileSync } from 'node:child_process';
import { createProject } from '../support/project';

const SCRIPT = `
const { MockPool } = require('mockery/workers');
const works = async (use) => { try { await use(); return true; } catch { return false; } };
Promise.all([
  works(() => new MockPool({ filename: new URL('file:///worker.js') })),
  works(() => new MockPool().close()),
  works(() => new MockPool().cancelPendingTasks()),
]).then((results) => console.log(JSON.stringify(results)));
`;

test.each([
  [{ piscina: '5' }, [false, true, false]],
  [{ tinypool: '2' }, [true, false, true]],
  [{ piscina: '5', tinypool: '2' }, [true, true, true]],
])('with %j, a URL, close and cancelPendingTasks work: %j', (dependencies, expected) => {
  const cwd = createProject({ 'package.json': JSON.stringify({ dependencies }) });

  const output = execFileSync(process.execPath, ['-e', SCRIPT], { cwd, encoding: 'utf8' });

  expect(JSON.parse(output)).toEqual(expected);
});

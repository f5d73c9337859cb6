// Temporary projects that use the packed package, and the child processes that run in them.
const { spawn } = require('node:child_process');
const { mkdirSync, mkdtempSync, readFileSync, writeFileSync } = require('node:fs');
const { dirname, join } = require('node:path');
const { stripVTControlCharacters } = require('node:util');

const checkout = join(__dirname, '../..');

/** The text of a babel.config.js for TypeScript on this Node. */
function babelConfig(plugins) {
  const presets = [
    ['@babel/preset-env', { targets: { node: 'current' } }],
    '@babel/preset-typescript',
  ];
  return `module.exports = ${JSON.stringify({ presets, plugins })};`;
}

/** Writes `{ path: text }` under a folder. */
function writeFiles(folder, files) {
  for (const [path, text] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), text);
  }
  return folder;
}

/** Makes a project in which `mockery` is the packed package, and returns its folder. */
function createProject(files, { plugins = ['mockery/babel'] } = {}) {
  const folder = mkdtempSync(join(process.env.MOCKERY_SCRATCH, 'linked/projects/p-'));
  return writeFiles(folder, {
    'package.json': '{}',
    'babel.config.js': babelConfig(plugins),
    ...files,
  });
}

/** Runs a program to its end, without this runner's environment. Gives `{ code, output }`. */
function run(command, args, cwd, env = {}) {
  const inherited = Object.entries(process.env).filter(
    ([name]) => !/^(JEST_|NODE_ENV|FORCE_COLOR|npm_)/.test(name),
  );
  const child = spawn(command, args, {
    cwd,
    env: { ...Object.fromEntries(inherited), ...env },
    stdio: ['ignore', 'pipe', 'pipe'],
    timeout: 170_000,
  });
  let output = '';
  for (const stream of [child.stdout, child.stderr])
    stream.setEncoding('utf8').on('data', (text) => (output += text));
  return new Promise((resolve, reject) => {
    child.on('error', reject).on('close', (code) => resolve({ code, output }));
  });
}

/**
 * Runs Jest in a project. Gives its exit code and output, `tests` by title as `{ status, errors, report }`,
 * and `files` by name as `{ status, report }`.
 */
async function runJest(
  folder,
  { args = [], env, bin = join(checkout, 'node_modules/jest/bin/jest.js') } = {},
) {
  const json = join(folder, 'results.json');
  const own = ['--json', `--outputFile=${json}`, `--cacheDirectory=${join(folder, '.cache')}`];
  const workers = args.some((arg) => arg.startsWith('--maxWorkers')) ? [] : ['--runInBand'];
  const { code, output } = await run(
    process.execPath,
    [bin, ...own, ...workers, ...args],
    folder,
    env,
  );
  const clean = (text) => stripVTControlCharacters(text).replaceAll(`${folder}/`, '');
  let results;
  try {
    results = JSON.parse(readFileSync(json, 'utf8')).testResults;
  } catch (cause) {
    throw new Error(`Jest wrote no results:\n${output}`, { cause });
  }
  const tests = results
    .flatMap((file) => file.assertionResults)
    .map(({ title, status, failureMessages }) => {
      const errors = failureMessages.map(clean);
      return [title, { status, errors, report: errors.join('\n\n') }];
    });
  const files = results.map(({ name, status, message }) => [
    clean(name),
    { status, report: clean(message) },
  ]);
  return {
    code,
    output: clean(output),
    tests: Object.fromEntries(tests),
    files: Object.fromEntries(files),
  };
}

module.exports = { babelConfig, checkout, createProject, run, runJest, writeFiles };

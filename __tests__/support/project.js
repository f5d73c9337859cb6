// Temporary projects that use the packed package, and the child processes that run in them.
const { spawn } = require('node:child_process');
const {
  existsSync,
  mkdirSync,
  mkdtempSync,
  readFileSync,
  rmSync,
  writeFileSync,
} = require('node:fs');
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

/** A file of the package that a project would load under that name. */
function binOf(folder, name, path) {
  const file = join(folder, 'node_modules', name, path);
  if (existsSync(file)) return file;
  if (folder === dirname(folder)) throw new Error(`${name} is not installed.`);
  return binOf(dirname(folder), name, path);
}

/** Runs a program to its end, without this runner's environment. Gives `{ code, output }`. */
function run(command, args, cwd, env = {}, timeout = 170_000) {
  const inherited = Object.entries(process.env).filter(
    ([name]) => !/^(JEST_|NODE_ENV|FORCE_COLOR|npm_)/.test(name),
  );
  const child = spawn(command, args, {
    cwd,
    env: { ...Object.fromEntries(inherited), ...env },
    stdio: ['ignore', 'pipe', 'pipe'],
    timeout,
  });
  let output = '';
  for (const stream of [child.stdout, child.stderr])
    stream.setEncoding('utf8').on('data', (text) => (output += text));
  return new Promise((resolve, reject) => {
    child.on('error', reject).on('close', (code) => resolve({ code, output }));
  });
}

/** Where a runner is to write its report. One from an earlier run is taken away. */
function reportPath(folder) {
  const json = join(folder, 'results.json');
  rmSync(json, { force: true });
  return json;
}

/** Reads a report in Jest's JSON format, which a run that ended as `{ code, output }` wrote. */
function readResults(folder, json, { code, output }) {
  const clean = (text) => stripVTControlCharacters(text).replaceAll(`${folder}/`, '');
  let results;
  try {
    results = JSON.parse(readFileSync(json, 'utf8')).testResults;
  } catch (cause) {
    throw new Error(`The runner wrote no results:\n${output}`, { cause });
  }
  const verdictOf = ({ status, failureMessages }) => {
    const errors = failureMessages.map(clean);
    return { status, errors, report: errors.join('\n\n') };
  };
  const tests = results
    .flatMap((file) => file.assertionResults)
    .map((test) => [test.title, verdictOf(test)]);
  const files = results.map(({ name, status, message }) => [
    clean(name),
    { status, report: clean(message) },
  ]);
  const list = results.flatMap(({ name, assertionResults }) =>
    assertionResults.map((test) => ({ file: clean(name), title: test.title, ...verdictOf(test) })),
  );
  return {
    code,
    output: clean(output),
    tests: Object.fromEntries(tests),
    files: Object.fromEntries(files),
    list,
  };
}

/**
 * Runs Jest in a project. Gives its exit code and output, `tests` by title as `{ status, errors, report }`,
 * `list` with every test and its `file` and `title`, and `files` by name as `{ status, report }`.
 */
async function runJest(folder, { args = [], env, node = process.execPath } = {}) {
  const json = reportPath(folder);
  const own = ['--json', `--outputFile=${json}`, `--cacheDirectory=${join(folder, '.cache')}`];
  const bin = binOf(folder, 'jest', 'bin/jest.js');
  const workers = args.some((arg) => arg.startsWith('--maxWorkers')) ? [] : ['--runInBand'];
  return readResults(
    folder,
    json,
    await run(node, [bin, ...own, ...workers, ...args], folder, env),
  );
}

/** As `runJest`, for Vitest. */
async function runVitest(folder, { args = [], env, node = process.execPath } = {}) {
  const json = reportPath(folder);
  const own = ['run', '--reporter=json', '--reporter=default', `--outputFile.json=${json}`];
  const bin = binOf(folder, 'vitest', 'vitest.mjs');
  return readResults(folder, json, await run(node, [bin, ...own, ...args], folder, env));
}

/** Type-checks files of a project, strictly. A later flag overrules an earlier one. */
function runTsc(folder, ...args) {
  const flags = '--strict --noEmit --target es2022 --module node16 --types node'.split(' ');
  return run(process.execPath, [binOf(folder, 'typescript', 'bin/tsc'), ...flags, ...args], folder);
}

module.exports = {
  babelConfig,
  binOf,
  checkout,
  createProject,
  run,
  runJest,
  runTsc,
  runVitest,
  writeFiles,
};

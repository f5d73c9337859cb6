// The project in the folder beside this file, and its verdicts. A file that starts with `// fails: text`,
// and a test titled `what -> text`, must fail with that text. Every other test must pass.
const { cpSync, readFileSync } = require('node:fs');
const { join } = require('node:path');

// Each kind of file comes straight after each other kind.
const ORDER = 'plain first second plain second first mocked plain mocked first broken plain'.split(
  ' ',
);

/** Copies the project into a folder. */
function fill(folder) {
  const from = join(__dirname, 'project');
  cpSync(from, folder, { recursive: true });
  cpSync(join(from, 'packages'), join(folder, 'node_modules'), { recursive: true });
  for (const [index, name] of ORDER.entries())
    cpSync(join(from, `shared/${name}.ts`), join(folder, `shared/${index + 10}-${name}.case.ts`));
  return folder;
}

/** Jest's arguments for the files of these kinds. */
function jestArgs(kinds, settings = {}) {
  const config = {
    testRegex: `\\.(${kinds})\\.[jt]s$`,
    setupFilesAfterEnv: ['./set-up.ts'],
    modulePathIgnorePatterns: ['<rootDir>/packages/'],
    ...settings,
  };
  return [`--config=${JSON.stringify(config)}`];
}

/** The files and tests of a run whose verdict is not the one that is due. */
function wrongVerdicts(folder, { files, list, output }) {
  const isWrong = ({ status, report }, text) =>
    text === undefined ? status !== 'passed' : status !== 'failed' || !report.includes(text);
  const wrongFiles = Object.entries(files).filter(([name, { status, report }]) => {
    const text = /^\/\/ fails: (.+)/.exec(readFileSync(join(folder, name), 'utf8'))?.[1];
    if (text === undefined) return !list.some(({ file }) => file === name);
    // Vitest's JSON gives only the message of a file's outermost error.
    return isWrong({ status, report: report + (report.includes('[vitest]') ? output : '') }, text);
  });
  return [...wrongFiles, ...list.filter((test) => isWrong(test, test.title.split(' -> ')[1]))];
}

module.exports = { fill, jestArgs, wrongVerdicts };

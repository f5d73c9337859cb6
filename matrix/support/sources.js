// The files that go into the matrix's projects, each as `{ path: content }`.
const { readdirSync, readFileSync, statSync } = require('node:fs');
const { join, resolve } = require('node:path');
const { checkout } = require('../../__tests__/support/project');

/** The files under a folder, moved to the folder `to`. */
function filesOf(from, to) {
  const folder = resolve(checkout, from);
  const paths = readdirSync(folder, { recursive: true }).filter((path) =>
    statSync(join(folder, path)).isFile(),
  );
  return Object.fromEntries(
    paths.map((path) => [join(to, path), readFileSync(join(folder, path), 'utf8')]),
  );
}

/** The named folders of matrix/cases. */
function cases(...names) {
  return Object.assign({}, ...names.map((name) => filesOf(`matrix/cases/${name}`, 'cases')));
}

/** The behaviour tests as they are, the portable cases and the named ones. */
function suite(...names) {
  return { ...filesOf('__tests__/behaviour', 'behaviour'), ...cases('portable', ...names) };
}

/** The files that docs/setup.md shows under a heading. */
function documented(heading) {
  const sections = readFileSync(join(checkout, 'docs/setup.md'), 'utf8').split(/^#+ /m);
  const section = sections.find((text) => text.startsWith(`${heading}\n`)) ?? '';
  const blocks = [...section.matchAll(/^```[jt]s\n(\/\/ (\S+)\n[^]*?)^```$/gm)];
  if (blocks.length === 0) throw new Error(`docs/setup.md shows no file under "${heading}".`);
  return Object.fromEntries(blocks.map(([, code, path]) => [path, code]));
}

/** The text of a file in this folder. */
const support = (name) => readFileSync(join(__dirname, name), 'utf8');

module.exports = { support, cases, documented, filesOf, suite };

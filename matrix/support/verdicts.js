// A test must pass, unless one of its lines ends in `// fails: text`. Then it must fail, with that
// text and that line in its report. Outside any test, such a line is about the whole file.
const { basename } = require('node:path');

const isTestFile = (path) => /\.test\.\w+$/.test(path);
const TITLE = /^\s*(?:test(?:\.\w+)*\('([^']+)'|(?:before|after)All\()/;

function failuresDue(file, source) {
  let title;
  return source.split('\n').flatMap((line, index) => {
    if (TITLE.test(line)) title = TITLE.exec(line)[1];
    const text = /\/\/ fails: (.+)/.exec(line)?.[1];
    return text ? [{ file, title, texts: [text, `${basename(file)}:${index + 1}:`] }] : [];
  });
}

/**
 * Checks the results of a run against the sources of its project.
 *
 * @param exceptions By title, the text with which other tests must fail.
 */
function expectVerdicts(sources, { code, files, list, output }, exceptions = {}) {
  const paths = Object.keys(sources).filter(isTestFile);
  const due = paths.flatMap((path) => failuresDue(path, sources[path]));
  for (const [title, text] of Object.entries(exceptions)) {
    const file = list.find((test) => test.title === title)?.file;
    due.push({ file, title, texts: [text] });
  }
  const isDue = (test) => due.some(({ file, title }) => file === test.file && title === test.title);
  const faults = list
    .filter((test) => test.status !== 'passed' && !isDue(test))
    .map(({ file, title, status, report }) => `${file}: "${title}" ${status}\n${report}`);

  for (const { file, title, texts } of due) {
    const found = list.find((test) => test.file === file && test.title === title);
    const { status, report } = (title ? found : files[file]) ?? {};
    // Vitest's JSON gives a file's error without its stack.
    const shown = title ? report : `${report}\n${output}`;
    if (status !== 'failed' || !texts.every((text) => shown.includes(text)))
      faults.push(`${file}: "${title}" must fail with ${texts.join(' at ')}\n${status}: ${report}`);
  }
  for (const path of paths) {
    const isMeantToFail = due.some(({ file }) => file === path);
    if (
      !list.some(({ file }) => file === path) ||
      (!isMeantToFail && files[path].status !== 'passed')
    )
      faults.push(`${path} did not run to its end\n${files[path]?.report ?? output}`);
  }
  if (/Unhandled (?:Error|Rejection)/.test(output)) faults.push(output);
  if (faults.length > 0) throw new Error(faults.join('\n\n'));
  expect(code === 0).toBe(due.length === 0);
}

module.exports = { expectVerdicts, isTestFile };

// A reporter for node:test that gives each test's verdict as a line of JSON.
module.exports = async function* report(events) {
  for await (const { type, data } of events) {
    if (!/^test:(?:pass|fail)$/.test(type) || data.details.type === 'suite') continue;
    const error = data.details.error?.cause ?? data.details.error;
    const report = error && (error.stack ?? String(error));
    const verdict = {
      title: data.name,
      file: data.file,
      isTodo: Boolean(data.todo),
      error: report,
    };
    yield `${JSON.stringify(verdict)}\n`;
  }
};

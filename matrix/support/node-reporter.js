// A reporter for node:test that gives each test's verdict as a line of JSON.
module.exports = async function* report(events) {
  for await (const { type, data } of events) {
    if (!/^test:(?:pass|fail)$/.test(type) || data.details.type === 'suite') continue;
    const error = data.details.error?.cause ?? data.details.error;
    yield `${JSON.stringify({ title: data.name, error: error && (error.stack ?? String(error)) })}\n`;
  }
};

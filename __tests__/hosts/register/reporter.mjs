export default async function* report(events) {
  for await (const { type, data } of events) {
    if (type !== 'test:pass' && type !== 'test:fail') continue;
    const { error } = data.details;
    yield `${JSON.stringify([data.name, { line: data.line, error: error?.cause?.stack ?? error?.message }])}\n`;
  }
}

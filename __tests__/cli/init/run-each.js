// Runs the built command in many folders from one process, so that Babel loads only once.
// Takes a JSON list of `[folder, ...arguments]`, and prints a JSON list of `{ code, output }`.
const { format } = require('node:util');

const [, , command, jobs] = process.argv;

async function runIn([folder, ...args]) {
  let output = '';
  console.log = console.error = (...values) => (output += `${format(...values)}\n`);
  process.chdir(folder);
  process.argv = [process.execPath, command, ...args];
  process.exitCode = undefined;
  delete require.cache[command];
  require(command);
  await new Promise(setImmediate);
  return { code: process.exitCode, output: output.replaceAll(folder, '<project>') };
}

(async () => {
  const results = [];
  for (const job of JSON.parse(jobs)) results.push(await runIn(job));
  process.exitCode = 0;
  process.stdout.write(JSON.stringify(results));
})();

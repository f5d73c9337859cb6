// Installed as a package, so it has no seams. It keeps the truth: how often a body really ran.
const { appendFileSync } = require('node:fs');

let runs = 0;

exports.ran = () => {
  runs += 1;
  return 'real';
};

exports.counted = async (title, program) => {
  runs = 0;
  try {
    await program();
    return runs;
  } finally {
    appendFileSync(process.env.TRUTH, `${JSON.stringify([title, runs])}\n`);
  }
};

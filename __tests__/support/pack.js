// Packs the built package once for all tests, and unpacks it outside the checkout.
const { execFileSync } = require('node:child_process');
const { mkdirSync, mkdtempSync, realpathSync, renameSync, symlinkSync } = require('node:fs');
const { tmpdir } = require('node:os');
const { join } = require('node:path');

module.exports = () => {
  const checkout = join(__dirname, '../..');
  const scratch = realpathSync(mkdtempSync(join(tmpdir(), 'mockery-')));
  const pack = ['pack', '--ignore-scripts', '--silent', '--pack-destination', scratch];
  const name = execFileSync('npm', pack, { cwd: checkout, encoding: 'utf8' })
    .trim()
    .split('\n')
    .at(-1);
  execFileSync('tar', ['-xzf', name], { cwd: scratch });

  // A project in `projects` finds the package one level up, and every other tool two levels up.
  mkdirSync(join(scratch, 'linked/projects/node_modules'), { recursive: true });
  renameSync(join(scratch, 'package'), join(scratch, 'linked/projects/node_modules/mockery'));
  symlinkSync(join(checkout, 'node_modules'), join(scratch, 'linked/node_modules'), 'junction');
  process.env.MOCKERY_SCRATCH = scratch;
  process.env.MOCKERY_TARBALL = join(scratch, name);
};

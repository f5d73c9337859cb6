// Runs the examples' tests, then one that fails on purpose, to show a report.
import { spawnSync } from 'node:child_process';
import { createRequire } from 'node:module';
import { fileURLToPath } from 'node:url';

const bin = createRequire(import.meta.url).resolve('jest/bin/jest');
const config = fileURLToPath(new URL('jest.config.js', import.meta.url));
const jest = (...args) =>
  spawnSync(process.execPath, [bin, '--config', config, ...args], { stdio: 'inherit' }).status;

console.log('The tests of the projects in examples/. Their source has no mocking code in it.\n');
const passed = jest('--verbose') === 0;

console.log('\nNow a test that fails on purpose, to show a report.\n');
const failed = jest('--testMatch', '**/shop/**/*.fails.ts') === 1;

process.exitCode = passed && failed ? 0 : 1;

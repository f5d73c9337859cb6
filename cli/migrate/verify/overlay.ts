// Loaded first in each process of a trial run. It gives the runner the new text of a test file when it
// reads that file, so that nothing unverified is ever written into the project.

import fs from 'node:fs';
import { syncBuiltinESMExports } from 'node:module';
import { resolve } from 'node:path';
import { fileURLToPath } from 'node:url';

const { writeFileSync } = fs;
const list = process.env['MOCKERY_OVERLAY'];
const standIns = new Map<string, string>(
  list ? (JSON.parse(fs.readFileSync(list, 'utf8')) as [string, string][]) : [],
);

function redirected(path: unknown): unknown {
  const name = path instanceof URL && path.protocol === 'file:' ? fileURLToPath(path) : path;
  const standIn = typeof name === 'string' ? standIns.get(resolve(name)) : undefined;
  if (standIn) writeFileSync(`${standIn}.read`, '');
  return standIn ?? path;
}

function redirect(holder: object, name: string): void {
  const read = Reflect.get(holder, name) as (...args: unknown[]) => unknown;
  Reflect.set(holder, name, function (this: unknown, path: unknown, ...rest: unknown[]) {
    return read.call(this, redirected(path), ...rest);
  });
}

redirect(fs, 'readFileSync');
redirect(fs, 'readFile');
redirect(fs.promises, 'readFile');
syncBuiltinESMExports();

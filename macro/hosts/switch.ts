import type { BabelFile } from '@babel/core';

/** Throws unless `enable` is a boolean, or left out. */
export function checkEnable(enable: unknown): asserts enable is boolean | undefined {
  if (enable === undefined || typeof enable === 'boolean') return;
  throw new Error(
    `Mockery's option "enable" must be true or false, not ${JSON.stringify(enable)}.`,
  );
}

/** Whether seams are on: as `enable` says, or else when Babel's env is `test`. */
export function seamsAreOn(enable: unknown, file: BabelFile): boolean {
  checkEnable(enable);
  return enable ?? file.opts.envName === 'test';
}

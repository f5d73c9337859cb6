import type { BabelFile } from '@babel/core';

/** Whether seams are on: as `enable` says, or else when Babel's env is `test`. */
export function seamsAreOn(enable: unknown, file: BabelFile): boolean {
  if (enable === undefined) return file.opts.envName === 'test';
  if (typeof enable === 'boolean') return enable;
  throw new Error(
    `Mockery's option "enable" must be true or false, not ${JSON.stringify(enable)}.`,
  );
}

import { spy } from 'mockery/macro';

/** Opens the seams of every function that a module exports. */
export function watchAll(exported) {
  // It has no definition seam, so that every call seam is at work.
  spy(URL.canParse);
  for (const value of Object.values(exported)) {
    if (typeof value !== 'function' || value === require('node:path').join) continue;
    spy(value);
  }
}

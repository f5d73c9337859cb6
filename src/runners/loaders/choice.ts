import { fileURLToPath } from 'node:url';
import type { Members } from '../../foundation/builtins';
import { JestCommonJs } from './jest-commonjs';
import { jestEsmLoader } from './jest-esm';
import type { Loader, Meta } from './loader';
import { VitestLoader } from './vitest';
import { vitestWorker } from './vitest-registry';

/** The path of a file that gave its `__filename` or its `import.meta`. */
export const pathOf = (from: string | Meta): string =>
  typeof from === 'string' ? from : fileURLToPath(from.url);

/** The loader of such a file. If Mockery cannot direct it, the reason and the fix. */
export function loaderOf(from: string | Meta): Loader | string {
  const file = pathOf(from);
  if ((globalThis as Members)[Symbol.for('jest-native-promise')])
    return typeof from === 'string' ? new JestCommonJs(file) : jestEsmLoader(file, from);
  if (!vitestWorker()) return 'needs Jest, Vitest, or node --import mockery/register.';
  return typeof from === 'string'
    ? 'cannot serve a file that uses require under Vitest, which leaves require to Node. Use import.'
    : new VitestLoader(file);
}

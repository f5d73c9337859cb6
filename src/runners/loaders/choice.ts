import { fileURLToPath } from 'node:url';
import { findMatchers } from '../matchers';
import { JestCommonJs } from './jest-commonjs';
import { JestEsm } from './jest-esm';
import type { Loader, Meta } from './loader';
import { NodeLoader } from './node';
import { VitestLoader } from './vitest';
import { vitestWorker } from './vitest-registry';

/** The file that holds a `beforeImports` or `mockModule`. */
export interface Origin {
  /** Its `__filename`, or for an ES module its `import.meta`. */
  readonly from: string | Meta;
  readonly definesTests?: true;
}

/** The path of such a file. */
export const pathOf = ({ from }: Origin): string =>
  typeof from === 'string' ? from : fileURLToPath(from.url);

// Native loaders link all of a file's imports before one of them runs.
const TOO_LATE =
  "cannot go ahead of a test file's imports from another native ES module. Move it into the test file.";

/** The loader of such a file. If Mockery cannot direct it, the reason and the fix. */
export function loaderOf(origin: Origin): Loader | string {
  const file = pathOf(origin);
  const meta = typeof origin.from === 'string' ? undefined : origin.from;
  if (Symbol.for('jest-native-promise') in globalThis) {
    if (!meta) return new JestCommonJs(file);
    const { testPath } = (findMatchers()?.state ?? {}) as { testPath?: string };
    return origin.definesTests || testPath === file ? new JestEsm(file, meta) : TOO_LATE;
  }
  if (vitestWorker()) {
    return meta
      ? new VitestLoader(file)
      : 'cannot serve a file that uses require under Vitest, which leaves require to Node. Use import.';
  }
  if (!(Symbol.for('mockery.register') in globalThis))
    return 'needs Jest, Vitest, or node --import mockery/register.';
  return meta && !origin.definesTests ? TOO_LATE : new NodeLoader(file, meta);
}

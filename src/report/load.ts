import { quietly } from '../quiet';
import type * as Report from './index';

let report: typeof Report | undefined;

/** Words a failure. The report code and its libraries are loaded only now. */
export function describe(words: (loaded: typeof Report) => string): string {
  // eslint-disable-next-line @typescript-eslint/no-require-imports
  return quietly(() => words((report ??= require('./index') as typeof Report)));
}

import { loadLazily } from '../foundation/lazy';
import { quietly } from '../foundation/quiet';
import type * as Report from './index';

let report: typeof Report | undefined;

/** Words a failure. The report code and its libraries are loaded only now. */
export function describe(words: (loaded: typeof Report) => string): string {
  return quietly(() => words((report ??= loadLazily('./report.js') as typeof Report)));
}

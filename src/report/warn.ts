import { quietly } from '../foundation/quiet';
import type { Site } from '../ledger/site';
import { describe } from './load';

const given = new Set<string>();

/** Prints a warning, unless one with the same `id` has been printed. */
export function warnOnce(id: string, message: () => string): void {
  if (given.has(id)) return;
  given.add(id);
  quietly(() => {
    console.warn(message());
  });
}

/** Warns that the stub at `later`, which may be a function of a fake, will never answer. */
export function warnOfHidden(earlier: Site, later: Site, isFake = false): void {
  warnOnce(`${earlier.at} ${later.at}`, () =>
    describe((report) => report.hiddenStub(earlier, later, isFake)),
  );
}

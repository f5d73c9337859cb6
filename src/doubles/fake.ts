import type { Members } from '../foundation/builtins';
import { isReference } from '../foundation/builtins';
import { MockeryError } from '../foundation/errors';
import { describe } from '../report/load';
import { functionKeys } from '../seams/members';

/** The keys of a fake's functions. It is an error if the original lacks one. */
export function fakeKeys(original: object, fake: unknown, name: string): string[] {
  if (!isReference(fake)) {
    throw new MockeryError(
      `The fake for ${name} is ${String(fake)}. Pass an object with the functions to replace.`,
    );
  }
  const keys = functionKeys(fake);
  const stray = keys.find((key) => typeof (original as Members)[key] !== 'function');
  if (stray === undefined) return keys;
  throw new MockeryError(
    describe((report) => report.strayFake(name, stray, functionKeys(original))),
  );
}

import { isReference } from '../foundation/builtins';
import { MockeryError } from '../foundation/errors';
import type { Subject } from '../ledger/spec';
import type { Target } from '../ledger/target';
import { unwrapped } from '../values/identity';
import { membersWithin } from './subjects-within';
import type { Written } from './written';
import { tryLocate, valueOf } from './written';

/** A target, or only its calls on one receiver. */
type Selected = Pick<Subject, 'target' | 'receiver'>;

/** What `reset(x)`, `clearCalls(x)` and `verify(x)` mean by `x`: a function, the functions of an object, or the members of a mock. */
export function select(verb: string, written: Written, known: Iterable<Target>): Selected[] {
  const value = unwrapped(valueOf(written));
  if (!isReference(value)) {
    throw new MockeryError(
      `${verb} takes a function, an object or a mock, but ${written.name} is ${String(value)}.`,
    );
  }
  const named = tryLocate(written);
  const members = membersWithin(written, value, true).map(({ subject }) => subject);
  const wholes = new Set([named, ...members].map((subject): unknown => subject?.target));
  const isInside = ({ mock, memberOf }: Target): boolean =>
    mock === value || (memberOf !== undefined && (wholes.has(memberOf) || isInside(memberOf)));
  const mocked = [...known].filter(isInside).map((target) => ({ target, receiver: undefined }));
  return [named, ...members, ...mocked].filter((selected) => selected !== undefined);
}

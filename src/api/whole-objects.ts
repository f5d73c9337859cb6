import type { Fn, Members } from '../foundation/builtins';
import { construct, isClass, isReference } from '../foundation/builtins';
import { MockeryError } from '../foundation/errors';
import type { Spec } from '../ledger/spec';
import { requireOwner } from '../ownership/current';
import type { Owner } from '../ownership/owner';
import { isMock, unwrapped } from '../values/identity';
import { fakeKeys } from '../doubles/fake';
import { runHandler } from '../dispatch/handler';
import { functionKeys } from '../seams/members';
import type { Located } from '../reach/watch';
import { watchOrFail } from '../reach/verdicts';
import type { Written } from './written';
import { locate, specOf } from './written';

function objectOf(verb: string, { value, name }: Written): Members {
  if (isReference(value)) return unwrapped(value);
  throw new MockeryError(
    `${verb} takes a module, a class or an object, but ${name} is ${String(value)}.`,
  );
}

/** Makes each of the functions throw until it is stubbed, and drops any earlier fake of it. */
function close(
  verb: string,
  written: Written,
  keys: readonly string[],
  owner: Owner,
): (Spec & Located)[] {
  if (keys.length === 0) {
    throw new MockeryError(
      `${verb}(${written.name}) found no functions in it. To stub one function, write mock(fn).`,
    );
  }
  const specs = keys.map((key) => {
    const name = `${written.name}.${key}`;
    const member = {
      ...written,
      holder: written.value,
      key,
      name,
      text: `${verb}(${written.name})`,
    };
    return specOf(locate(member), member);
  });
  watchOrFail(specs, owner);
  for (const spec of specs) {
    const page = owner.ledger.page(spec.target);
    const list = page.stubsAt(owner.level);
    page.closed.push(spec);
    list.fakes = list.fakes.filter((fake) => fake.spec.receiver !== spec.receiver);
  }
  return specs;
}

/** What `stubAll(object)` expands to. */
export function stubAll(written: Written): void {
  const owner = requireOwner('stubAll');
  const object = objectOf('stubAll', written);
  // A mock's functions throw already.
  if (!isMock(object)) close('stubAll', written, functionKeys(object), owner);
}

/** What `stubWith(object, fake)` expands to. */
export function stubWith(written: Written, fake: Members): void {
  const owner = requireOwner('stubWith');
  const object = objectOf('stubWith', written);
  const faked = fakeKeys(object, fake, written.name);
  const keys = [...new Set([...faked, ...(isMock(object) ? [] : functionKeys(object))])];
  for (const spec of close('stubWith', written, keys, owner).slice(0, faked.length)) {
    const fn = fake[spec.key as string] as Fn;
    const handler = (...args: unknown[]): unknown =>
      isClass(fn) ? construct(fn, args) : runHandler(fn, fake, args);
    // A fake may pass a function on unchanged: `{ ...Calc, add }`.
    const outcome =
      unwrapped(fn) === spec.target.fn
        ? ({ kind: 'original' } as const)
        : ({ kind: 'does', handler } as const);
    owner.ledger
      .page(spec.target)
      .stubsAt(owner.level)
      .fakes.unshift({ spec, outcome, lenient: false });
  }
}

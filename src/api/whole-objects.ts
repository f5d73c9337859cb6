import { isBuiltin } from 'node:module';
import type { Fn, Members } from '../foundation/builtins';
import { construct, isClass, isReference } from '../foundation/builtins';
import { MockeryError } from '../foundation/errors';
import { quietly } from '../foundation/quiet';
import { closing } from '../ledger/lenience';
import type { Outcome } from '../ledger/outcome';
import type { Spec } from '../ledger/spec';
import { behindNamespace } from '../modules/mocked';
import { requireOwner } from '../ownership/current';
import type { Owner } from '../ownership/owner';
import { isMock, unwrapped } from '../values/identity';
import type { Counterpart } from '../doubles/fake';
import { counterpartOf, fakeConstructor, fakeKeys } from '../doubles/fake';
import { targetOfMock } from '../doubles/mock-object';
import { runHandler } from '../dispatch/handler';
import type { Located } from '../reach/watch';
import { watchOrFail } from '../reach/verdicts';
import type { Within } from './subjects-within';
import { membersWithin, ownCall, writtenMember } from './subjects-within';
import { warnOfHidden } from '../report/warn';
import type { Written } from './written';
import { locate, specOf, tryLocate } from './written';

function objectOf(verb: string, { value, name }: Written): Members {
  if (isReference(value)) return behindNamespace(unwrapped(value)) as Members;
  throw new MockeryError(
    `${verb} takes a module, a class or an object, but ${name} is ${String(value)}.`,
  );
}

const everyCall = (subject: Located): Spec & Located => specOf(subject, subject.site);

function addFake(spec: Spec, outcome: Outcome, owner: Owner): void {
  const list = owner.ledger.page(spec.target).stubsAt(owner.level);
  const hiding = quietly(() => list.addFake({ spec, outcome, lenient: false }));
  if (hiding) warnOfHidden(hiding.spec.site, spec.site, true);
}

/** Makes each of the functions throw, or answer `undefined`, until it is stubbed, and drops any earlier fake of it. */
function close(written: Written, ways: readonly Within[], owner: Owner, isSilent = false): void {
  if (ways.length === 0) {
    throw new MockeryError(
      `${written.text} found no functions in it. To stub one function, write mock(fn).`,
    );
  }
  const specs = ways.map(({ subject }) => everyCall(subject));
  watchOrFail(specs, owner);
  for (const spec of specs) {
    const page = owner.ledger.page(spec.target);
    page.closed.push(closing(spec, isSilent));
    page.dropFakes(owner.level, ({ receiver }) => receiver === spec.receiver);
  }
  // A class's `new` is not closed, but an earlier fake may answer it.
  const itself = tryLocate(written);
  if (itself)
    owner.ledger.pages
      .get(itself.target)
      ?.dropFakes(owner.level, ({ constructs }) => constructs === true);
}

/** A mock's functions throw already, so it has none to close. */
function waysWithin(written: Written, object: object): Within[] {
  return isMock(object) ? [] : [...ownCall(written, object), ...membersWithin(written, object)];
}

/** A mock as a whole. Its members, also those that nobody has read yet, follow it. */
function wholeMock({ at, name, text = name }: Written, object: object): Within | undefined {
  const target = isMock(object) ? targetOfMock(object) : undefined;
  const unnamed = { holder: undefined, key: undefined, source: undefined, isModule: false };
  const everywhere = { receiver: undefined, constructs: undefined };
  return (
    target && { path: [], subject: { target, site: { at, name, text }, ...unnamed, ...everywhere } }
  );
}

/** What `silence(x)` expands to. */
export function silence(named: Written): void {
  const owner = requireOwner('silence');
  const object = objectOf('silence', named);
  const text = `silence(${named.name})`;
  const written = { ...named, text };
  const whole = wholeMock(written, object);
  const own = { ...(named.asFunction ?? named), text };
  // `new` gives a blank instance here, on which the package's real methods must not run.
  const isPackage =
    named.source !== undefined && !named.source.startsWith('.') && !isBuiltin(named.source);
  const ways = whole
    ? [whole]
    : [...ownCall(own, object), ...membersWithin(written, object, isPackage)];
  close(written, ways, owner, true);
}

/** What `stubAll(object)` expands to. */
export function stubAll(named: Written): void {
  const owner = requireOwner('stubAll');
  const object = objectOf('stubAll', named);
  const written = { ...named, text: `stubAll(${named.name})` };
  const whole = wholeMock(written, object);
  if (whole) close(written, [whole], owner);
  else if (!isMock(object)) close(written, waysWithin(written, object), owner);
}

/** The ways that only the fake shows: a mock's members, and functions that a getter gives. */
function waysOfFake(written: Written, object: object, fake: unknown, known: Within[]): Within[] {
  const direct = known.filter(({ path }) => path.length === 1).map(({ path }) => path[0]);
  const methods = known.filter(({ path }) => path[0] === 'prototype').map(({ path }) => path[1]);
  const others = [...direct, ...(typeof fake === 'function' ? [] : methods)] as PropertyKey[];
  const members = fakeKeys(object, fake, written.name, others)
    .filter((key) => !direct.includes(key))
    .map((key) => ({
      path: [key],
      subject: locate(writtenMember(written, { path: [key], holder: object, key })),
    }));
  const isMockFunction = isMock(object) && typeof fake === 'function';
  return isMockFunction ? [...ownCall(written, object), ...members] : members;
}

function outcomeOf({ value, self }: Counterpart, { target, site }: Located): Outcome | undefined {
  // A component that is wrapped in an object answers with the function inside it.
  const fn = typeof value === 'function' ? (value as Fn) : tryLocate({ ...site, value })?.target.fn;
  if (!fn) return undefined;
  // A fake may pass a function on unchanged: `{ ...Calc, add }`.
  if (unwrapped(fn) === target.fn) return { kind: 'original' };
  function handler(this: unknown, ...args: unknown[]): unknown {
    return isClass(fn as Fn) ? construct(fn as Fn, args) : runHandler(fn as Fn, self ?? this, args);
  }
  return { kind: 'does', handler };
}

function fakeNew(written: Written, object: object, fake: object, owner: Owner): void {
  const handler = fakeConstructor(object, fake);
  if (!handler) return;
  const spec = everyCall({ ...locate(written), constructs: true });
  watchOrFail([spec], owner);
  addFake(spec, { kind: 'does', handler }, owner);
}

/** What `stubWith(object, fake)` expands to. */
export function stubWith(named: Written, fake: Members): void {
  const owner = requireOwner('stubWith');
  const object = objectOf('stubWith', named);
  const written = { ...named, text: `stubWith(${named.name})` };
  const known = waysWithin(written, object);
  const ways = [...known, ...waysOfFake(written, object, fake, known)];
  close(written, ways, owner);
  for (const { path, subject } of ways) {
    const counterpart = counterpartOf(fake, path);
    const outcome = counterpart && outcomeOf(counterpart, subject);
    if (outcome) addFake(everyCall(subject), outcome, owner);
  }
  fakeNew(written, object, fake, owner);
}

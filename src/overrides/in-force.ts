// The values that are overridden now. They are filled anew whenever a test or suite starts or ends.

import { is } from '../foundation/builtins';
import { MockeryError } from '../foundation/errors';
import { quietly } from '../foundation/quiet';
import type { Site } from '../ledger/site';
import { callOwner } from '../ownership/current';
import type { Owner } from '../ownership/owner';
import { runner } from '../ownership/runner';
import { globalTest, running, whenOwnersChange } from '../ownership/running';
import { describe } from '../report/load';
import type { OverrideFault } from '../report/overrides';
import { setRefresh } from '../seams/files';
import type { SeamedFile } from '../seams/protocol';
import { mayShare, placesWith } from './constants';
import type { Place } from './place';
import type { OverrideSite } from './slot';
import { Slot } from './slot';

const slots = new Set<Slot>();
const byPlace = new Map<Place, Slot>();
const finishing = new WeakSet<Owner>();
/** The pairs of an owner and a slot whose fault has been reported. */
const told = new WeakMap<Owner, Set<Slot>>();
let isOpen = false;

const errorOf = (fault: OverrideFault, site: Site): MockeryError =>
  new MockeryError(
    describe((report) => report.overrideFault(fault, site)),
    [site.at],
  );

function fail(owner: Owner, slot: Slot, fault: OverrideFault): void {
  const known = told.get(owner) ?? new Set<Slot>();
  if (known.has(slot)) return;
  told.set(owner, known.add(slot));
  const error = errorOf(fault, (slot.seenBy(owner) ?? slot).site);
  owner.finishers.push(() => error);
}

function empty(slot: Slot): void {
  if (!slot.empty()) for (const owner of slot.overrides.keys()) fail(owner, slot, 'notRestored');
}

function commonOwner(): Owner {
  return [...running].findLast(({ concurrent }) => !concurrent) ?? runner.currentSuite();
}

const fill = (slot: Slot, common = commonOwner()): boolean =>
  slot.fill(common, globalTest !== undefined && running.size === 1);

function refill(slot: Slot): void {
  empty(slot);
  const isFilled = fill(slot);
  for (const test of running) {
    if (!isFilled) fail(test, slot, 'unchangeable');
    else if (test.concurrent && !slot.serves(test)) fail(test, slot, 'notConcurrent');
  }
}

function gather(slot: Slot, start: Place): void {
  const given = [...slot.overrides.values()].map(({ value }) => value);
  const found = placesWith(start, given).filter((place) => !byPlace.has(place));
  slot.places = [...slot.places, ...found];
  for (const place of found) byPlace.set(place, slot);
}

/** Runs `work` while every place holds its real value. */
export function withRealValues<Result>(work: () => Result): Result {
  return quietly(() => {
    for (const slot of slots) empty(slot);
    try {
      return work();
    } finally {
      for (const slot of slots) refill(slot);
    }
  });
}

/** A file that has just loaded may have copied a constant, or be a second copy of its module. */
function gatherFrom(file: SeamedFile): void {
  const shared = [...slots].filter(({ places }) => mayShare(file, places));
  if (shared.length === 0) return;
  withRealValues(() => {
    for (const slot of shared) gather(slot, slot.places[0] as Place);
  });
}

function refresh(occasion?: SeamedFile | string, value?: unknown): void {
  if (typeof occasion === 'object') gatherFrom(occasion);
  const owner = callOwner();
  for (const slot of slots) {
    if (slot.hasVariables) slot.refresh(owner);
    const made = typeof occasion === 'string' ? slot.seenBy(owner) : undefined;
    if (made && made.site.exportName === occasion && !is(made.value, value))
      fail(owner, slot, 'importedByName');
  }
}

function refillAll(): void {
  quietly(() => {
    for (const slot of slots) refill(slot);
  });
}

function switchSeams(): void {
  if (isOpen === slots.size > 0) return;
  isOpen = !isOpen;
  setRefresh(isOpen ? refresh : undefined);
  whenOwnersChange(isOpen ? refillAll : undefined);
}

/** Takes an owner's override away. False if the places could not be left as they were found. */
function drop(slot: Slot, owner: Owner): boolean {
  const isRestored = slot.empty();
  slot.overrides.delete(owner);
  if (slot.overrides.size > 0) refill(slot);
  else {
    slots.delete(slot);
    for (const place of slot.places) byPlace.delete(place);
  }
  return isRestored;
}

/** Ends an owner's overrides. Gives the error of one that could not be undone. */
export function dropOverrides(owner: Owner): MockeryError | undefined {
  let error: MockeryError | undefined;
  for (const slot of slots) {
    const made = slot.overrides.get(owner);
    if (made && !quietly(() => drop(slot, owner))) error ??= errorOf('notRestored', made.site);
  }
  switchSeams();
  return error;
}

/** Makes `owner` read `value` from a place, and from every other that holds the same constant. */
export function addOverride(place: Place, value: unknown, site: OverrideSite, owner: Owner): void {
  const fault = quietly((): OverrideFault | undefined => {
    const slot = byPlace.get(place) ?? new Slot(site);
    if (slots.has(slot)) empty(slot);
    else gather(slot, place);
    slots.add(slot);
    const earlier = slot.overrides.get(owner);
    slot.overrides.set(owner, { value, site });
    const isFilled = fill(slot, owner.concurrent ? undefined : owner);
    if (isFilled && slot.serves(owner)) return undefined;
    slot.empty();
    // To tell a place that takes no value at all from one that takes one at a time.
    const takesValue = isFilled && slot.fill(owner, true);
    if (!earlier) drop(slot, owner);
    else {
      slot.overrides.set(owner, earlier);
      refill(slot);
    }
    return takesValue ? 'notConcurrent' : 'unchangeable';
  });
  switchSeams();
  if (fault) throw errorOf(fault, site);
  if (finishing.has(owner)) return;
  finishing.add(owner);
  owner.finishers.push(() => dropOverrides(owner));
}

// One constant may stand in several places: its module's variable, a member of CommonJS exports, and
// the copies that other files took of that. An import is found by trial: a place is given a value
// that no code has, and the import either follows or does not.

import type { Members } from '../foundation/builtins';
import {
  defineProperty,
  getOwnPropertyDescriptor,
  is,
  isReference,
  keys,
} from '../foundation/builtins';
import { loadedFiles } from '../seams/files';
import type { ConstantVariable, SeamedFile } from '../seams/protocol';
import type { Place } from './place';
import { PROBE, Property, propertyOf } from './property';

const UNREAD = Symbol('unread');

/** While files load, a variable may not exist yet. */
function tryRead(read: () => unknown): unknown {
  try {
    return read();
  } catch {
    return UNREAD;
  }
}

/** A top-level variable of one loaded file. */
class Variable implements Place {
  readonly isRefreshed = true;
  private kept: [unknown] | undefined = undefined;

  constructor(
    readonly seam: ConstantVariable,
    readonly file: string,
    readonly index: number,
  ) {}

  get isCalled(): boolean {
    return typeof (this.kept ? this.kept[0] : this.get()) === 'function';
  }

  get(): unknown {
    return tryRead(this.seam[0]);
  }

  put(value: unknown): boolean {
    this.kept ??= [this.get()];
    this.seam[1](value);
    return true;
  }

  ask(): boolean {
    return false;
  }

  restore(): boolean {
    if (this.kept) this.seam[1](this.kept[0]);
    this.kept = undefined;
    return true;
  }

  members(): Property[] {
    const [, , ...members] = this.seam;
    return members.flatMap(([holder, key]) => memberOf(tryRead(holder), key));
  }
}

const memberOf = (holder: unknown, key: string | symbol): Property[] =>
  isReference(holder) && getOwnPropertyDescriptor(holder, key) ? [propertyOf(holder, key)] : [];

const byFile = new WeakMap<SeamedFile, Variable[]>();

function variablesOf(file: SeamedFile): Variable[] {
  let variables = byFile.get(file);
  if (!variables) {
    variables =
      file.constants?.variables.map((seam, index) => new Variable(seam, file.id, index)) ?? [];
    byFile.set(file, variables);
  }
  return variables;
}

/** The places that were copied from a member, or that it was copied from. */
function copiesOf(member: Property, files: readonly SeamedFile[]): Place[] {
  const { holder, key } = member;
  const found: Place[] = [];
  for (const file of files) {
    for (const variable of variablesOf(file)) {
      const [, , ...members] = variable.seam;
      if (members.some(([read, at]) => at === key && tryRead(read) === holder))
        found.push(variable);
    }
    for (const pair of file.constants?.copies ?? []) {
      const both = pair.map(tryRead);
      if (both.includes(holder))
        found.push(...both.flatMap((each) => memberOf(each, key as string)));
    }
  }
  return found;
}

/** Whether a file may have another place for the constant that `places` hold. */
export function mayShare(file: SeamedFile, places: readonly Place[]): boolean {
  return places.some((place) =>
    place instanceof Property
      ? copiesOf(place, [file]).length > 0
      : place instanceof Variable && place.file === file.id,
  );
}

function mend(place: Place, value: unknown): void {
  if (place instanceof Variable) place.seam[1](value);
  else if (place instanceof Property) defineProperty(place.holder, place.key, { value });
}

/**
 * Every place that holds the same constant as `start`. No override may be in place meanwhile.
 *
 * @param given The values of its overrides. A file that loaded under one has copied that, and is mended.
 */
export function placesWith(start: Place, given: readonly unknown[] = []): Place[] {
  const files = loadedFiles();
  const places = new Set([start]);
  const valueOf = (place: Place): unknown => tryRead(() => place.get());
  for (const place of places) {
    let copies: Place[] = [];
    if (place instanceof Property) copies = copiesOf(place, files);
    else if (place instanceof Variable) {
      copies = place.members();
      // A module that is loaded twice has the same constants.
      for (const file of files) {
        const twin = file.id === place.file ? variablesOf(file)[place.index] : undefined;
        if (twin && twin.get() !== UNREAD) places.add(twin);
      }
    }
    for (const copy of copies.filter((each) => !places.has(each))) {
      const [value, copied] = [valueOf(place), valueOf(copy)];
      if (!is(value, copied) && given.some((each) => is(each, copied))) mend(copy, value);
      if (is(value, valueOf(copy))) places.add(copy);
    }
  }
  return [...places];
}

function follows(read: () => unknown, places: readonly Place[]): boolean {
  for (const place of places) place.put(PROBE);
  const isFollowed = tryRead(read) === PROBE;
  for (const place of places.toReversed()) place.restore();
  return isFollowed;
}

/** The members of a file's CommonJS exports that plainly hold `value`. */
function exportsHolding({ constants }: SeamedFile, value: unknown): Property[] {
  const exports = constants?.module ? constants.module.exports : undefined;
  if (!isReference(exports)) return [];
  const holds = (key: string): boolean => {
    const own = getOwnPropertyDescriptor(exports, key);
    return own !== undefined && 'value' in own && is(own.value, value);
  };
  return keys(exports)
    .filter(holds)
    .map((key) => propertyOf(exports, key));
}

/** The place in the project's own files that `read` reads. No override may be in place meanwhile. */
export function findConstant(read: () => unknown): Place | undefined {
  const value = read();
  const files = loadedFiles();
  const variables = files.flatMap(variablesOf).filter((variable) => is(variable.get(), value));
  const isRead = (place: Place): boolean => follows(read, [place]);
  return (
    variables.find(isRead) ??
    variables.flatMap((variable) => variable.members()).find(isRead) ??
    files
      .flatMap((file) => exportsHolding(file, value))
      .find((member) => isReadThrough(read, member))
  );
}

/** Whether `read` reads a module's member, or a copy of it. */
export function isReadThrough(read: () => unknown, member: Place): boolean {
  return follows(read, placesWith(member));
}

/** What `require(source)` gives in the file that `at` lies in, if that runs as CommonJS. */
export function requiredAt(at: string, source: string): Members | undefined {
  const module = loadedFiles().findLast(({ name }) => at.startsWith(`${name}:`))?.constants?.module;
  const exports = module ? tryRead(() => module.require(source)) : undefined;
  return isReference(exports) ? exports : undefined;
}

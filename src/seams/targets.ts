import type { Fn } from '../foundation/builtins';
import { isAsync, sourceOf, tagOf } from '../foundation/builtins';
import { Target } from '../ledger/target';
import { isRunnerMock, unwrapped } from '../values/identity';
import { isLoaded } from './files';
import type { Definition } from './protocol';
import { marker, readMarker } from './protocol';

/** A target, with the state of its seams. */
export class SeamedTarget extends Target {
  definition: Definition | undefined = undefined;
  /** A seam lies inside the function: in its definition, a bound copy, or a runner's mock. */
  hasInnerSeam = false;
  /** It was written as `async`, and compiled to a plain function. */
  isLoweredAsync = false;
  /** The next call to reach the inner seam has been through another seam already. */
  passing = false;
  /** The next call to reach a stand-in comes from the function that displaced it, and has been decided. */
  isDisplaced = false;
  /** The call seams take its calls. */
  isRouted = false;
  /** It stands for a member that gives a new function at each read. */
  isMember = false;
  /** Each takes a seam away again when the last watcher leaves. */
  readonly undo: (() => void)[] = [];
}

/** A copy that the project bound: how many arguments it has fixed, and of which function. */
export interface Binding {
  readonly original: Fn;
  readonly fixed: number;
}

const byFunction = new WeakMap<object, SeamedTarget>();
const byMarker = new Map<string, SeamedTarget>();
const byMember = new WeakMap<object, Map<PropertyKey, SeamedTarget>>();

/** The bound copies that have a seam inside them. */
export const bindings = new WeakMap<object, Binding>();

/** Where the function's definition seam is. */
export function definitionOf(fn: Fn): Definition | undefined {
  const definition = readMarker(sourceOf(fn));
  return definition && isLoaded(definition) ? definition : undefined;
}

/** Whether the function was written as `async`, whatever a compiler has made of it. */
export function wasAsync(fn: Fn, definition = definitionOf(fn)): boolean {
  return isAsync(fn) || definition?.traits.includes('async') === true;
}

/** The function's target, if it has one yet. */
export function knownTarget(fn: object): SeamedTarget | undefined {
  return byFunction.get(fn);
}

/** Lets `fn` stand for a target, and gives the function that undoes that. */
export function lendTarget(fn: object, target: SeamedTarget): () => void {
  const own = byFunction.get(fn);
  byFunction.set(fn, target);
  return () => void (own ? byFunction.set(fn, own) : byFunction.delete(fn));
}

/** Makes the target of a function that has no definition seam. */
export function addTarget(fn: Fn, name: string): SeamedTarget {
  const target = new SeamedTarget(fn, name);
  byFunction.set(fn, target);
  return target;
}

/** The target of a member that gives a new function at each read, if it has one yet. */
export function knownMember(holder: object, key: PropertyKey): SeamedTarget | undefined {
  return byMember.get(holder)?.get(key);
}

/** The one target of such a member. `fn` is one of its functions. */
export function targetOfMember(
  holder: object,
  key: PropertyKey,
  fn: Fn,
  name: string,
): SeamedTarget {
  const target = knownMember(holder, key) ?? new SeamedTarget(fn, name);
  target.isMember = true;
  byMember.set(
    holder,
    (byMember.get(holder) ?? new Map<PropertyKey, SeamedTarget>()).set(key, target),
  );
  byFunction.set(fn, target);
  return target;
}

function visibleArgumentsOf(fn: Fn): number {
  const binding = bindings.get(fn);
  if (!binding) return definitionOf(fn)?.visible ?? Infinity;
  return Math.max(visibleArgumentsOf(binding.original) - binding.fixed, 0);
}

/** The one target of a function, or of the function that a seam's wrapper stands for. */
export function targetOf(value: Fn, name: string): SeamedTarget {
  const fn = unwrapped(value);
  const known = byFunction.get(fn);
  if (known) return known;
  const definition = definitionOf(fn);
  if (!definition) {
    const target = addTarget(fn, name);
    target.hasInnerSeam = isRunnerMock(fn) || bindings.has(fn);
    target.visibleArguments = visibleArgumentsOf(fn);
    return target;
  }

  // A module that is loaded again has the same targets, but each closure is a target of its own.
  const key = definition.traits.includes('closure') ? undefined : marker(definition);
  let target = key === undefined ? undefined : byMarker.get(key);
  if (!target) {
    target = new SeamedTarget(fn, name);
    if (key !== undefined) byMarker.set(key, target);
    target.definition = definition;
    target.isLoweredAsync = tagOf(fn) !== '[object AsyncFunction]' && wasAsync(fn, definition);
    target.hasInnerSeam = true;
    target.visibleArguments = definition.visible;
  }
  byFunction.set(fn, target);
  return target;
}

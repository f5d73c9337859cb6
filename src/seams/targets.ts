import type { Fn } from '../foundation/builtins';
import { sourceOf } from '../foundation/builtins';
import { Target } from '../ledger/target';
import { isRunnerMock, unwrapped } from '../values/identity';
import type { Definition } from './protocol';
import { marker, readMarker } from './protocol';

/** A target, with the state of its seams. */
export class SeamedTarget extends Target {
  definition: Definition | undefined = undefined;
  /** A seam lies inside the function: in its definition, or as a runner's mock's implementation. */
  hasInnerSeam = false;
  /** The next call to reach the inner seam has been through another seam already. */
  passing = false;
  /** The call seams take its calls. */
  isRouted = false;
  /** Each takes a seam away again when the last watcher leaves. */
  readonly undo: (() => void)[] = [];
}

const byFunction = new WeakMap<object, SeamedTarget>();
const byMarker = new Map<string, SeamedTarget>();

/** Where the function's definition seam is. */
export function definitionOf(fn: Fn): Definition | undefined {
  return readMarker(sourceOf(fn));
}

/** The function's target, if it has one yet. */
export function knownTarget(fn: object): SeamedTarget | undefined {
  return byFunction.get(fn);
}

/** Makes the target of a function that has no definition seam. */
export function addTarget(fn: Fn, name: string): SeamedTarget {
  const target = new SeamedTarget(fn, name);
  byFunction.set(fn, target);
  return target;
}

/** The one target of a function, or of the function that a seam's wrapper stands for. */
export function targetOf(value: Fn, name: string): SeamedTarget {
  const fn = unwrapped(value);
  const known = byFunction.get(fn);
  if (known) return known;
  const definition = definitionOf(fn);
  if (!definition) {
    const target = addTarget(fn, name);
    target.hasInnerSeam = isRunnerMock(fn);
    return target;
  }

  // A module that is loaded again has the same targets, but each closure is a target of its own.
  const key = definition.kind === 'closure' ? undefined : marker(definition);
  let target = key === undefined ? undefined : byMarker.get(key);
  if (!target) {
    target = new SeamedTarget(fn, name);
    if (key !== undefined) byMarker.set(key, target);
    target.definition = definition;
    target.hasInnerSeam = true;
    target.visibleArguments = definition.visible;
  }
  byFunction.set(fn, target);
  return target;
}

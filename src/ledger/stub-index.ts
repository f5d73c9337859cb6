import { isReference } from '../builtins';
import type { Pattern } from '../patterns/pattern';
import { Primitive } from '../patterns/value';

type Path = readonly PropertyKey[];

/** One level for each path of a shape. Each holds the positions of all the stubs below it. */
interface Branch {
  readonly next: Map<unknown, Branch>;
  readonly positions: number[];
}

/** The stubs whose patterns fix a primitive at the same paths. */
interface Shape {
  readonly paths: readonly Path[];
  readonly root: Branch;
}

const MOST_PATHS = 16;
const NONE: readonly number[] = [];

const branch = (): Branch => ({ next: new Map(), positions: [] });

function fixedValues(
  pattern: Pattern,
  path: Path = [],
  found: [Path, unknown][] = [],
): typeof found {
  if (pattern instanceof Primitive && pattern.value !== undefined)
    found.push([path, pattern.value]);
  for (const [key, part] of pattern.parts()) {
    if (found.length === MOST_PATHS) break;
    if (key !== undefined && typeof key !== 'symbol') fixedValues(part, [...path, key], found);
  }
  return found;
}

function valueAt(args: unknown, path: Path): unknown {
  let value = args;
  for (const key of path) value = isReference(value) ? value[key] : undefined;
  return value;
}

function fixedValueAt(pattern: Pattern, path: Path): unknown {
  let part: Pattern | undefined = pattern;
  for (const key of path) part = part?.parts().find(([partKey]) => partKey === key)?.[1];
  return part instanceof Primitive ? part.value : undefined;
}

/**
 * Narrows many stubs to the few that agree with a call on every primitive that they fix, so that
 * neither a call nor a new stub has to visit them all.
 */
export class StubIndex {
  private readonly shapes: Shape[] = [];
  private readonly shapesByPaths = new Map<string, Shape>();

  add(pattern: Pattern, position: number): void {
    const fixed = fixedValues(pattern);
    let at = this.shapeOf(fixed.map(([path]) => path)).root;
    at.positions.push(position);
    for (const [, value] of fixed) {
      let next = at.next.get(value);
      if (!next) at.next.set(value, (next = branch()));
      (at = next).positions.push(position);
    }
  }

  /** The positions, in order, of the stubs that might match these arguments. Undefined if any might. */
  forCall(args: readonly unknown[]): readonly number[] | undefined {
    try {
      return this.search(args, valueAt);
    } catch {
      // An argument cannot be read, which matters only if its turn comes to a stub that reads it.
      return undefined;
    }
  }

  /** The positions, in order, of the stubs that might equal or cover this pattern. */
  forPattern(pattern: Pattern): readonly number[] {
    return this.search(pattern, fixedValueAt);
  }

  private shapeOf(paths: readonly Path[]): Shape {
    const id = JSON.stringify(paths);
    let shape = this.shapesByPaths.get(id);
    if (!shape) {
      this.shapesByPaths.set(id, (shape = { paths, root: branch() }));
      this.shapes.push(shape);
    }
    return shape;
  }

  private search<Source>(
    source: Source,
    read: (source: Source, path: Path) => unknown,
  ): readonly number[] {
    let found = NONE;
    for (const { paths, root } of this.shapes) {
      let at: Branch | undefined = root;
      for (let index = 0; at && index < paths.length; index++) {
        at = at.next.get(read(source, paths[index] as Path));
        if (at?.positions.length === 1) break;
      }
      if (at)
        found = found === NONE ? at.positions : [...found, ...at.positions].sort((a, b) => a - b);
    }
    return found;
  }
}

import { isReference } from '../foundation/builtins';
import type { Pattern } from '../patterns/pattern';
import { Primitive } from '../patterns/value';

type Path = readonly PropertyKey[];

/** The stubs that agree on the first paths of a shape. It forks, on the next path, only once it has two. */
interface Branch {
  readonly positions: number[];
  /** The pattern of the first of them. */
  readonly first: Pattern;
  next: Map<unknown, Branch> | undefined;
}

/** The stubs whose patterns fix a primitive at the same paths. */
interface Shape {
  readonly paths: readonly Path[];
  readonly root: Branch;
}

const MOST_PATHS = 16;
const NONE: readonly number[] = [];

const branch = (first: Pattern, position: number): Branch => ({
  positions: [position],
  first,
  next: undefined,
});

function fixedPaths(pattern: Pattern, path: Path = [], found: Path[] = []): Path[] {
  if (pattern instanceof Primitive && pattern.value !== undefined) found.push(path);
  for (const [key, part] of pattern.parts()) {
    if (found.length === MOST_PATHS) break;
    if (key !== undefined && typeof key !== 'symbol') fixedPaths(part, [...path, key], found);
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

function insert({ paths, root }: Shape, pattern: Pattern, position: number): void {
  let at = root;
  for (const path of paths) {
    at.next ??= new Map([
      [fixedValueAt(at.first, path), branch(at.first, at.positions[0] as number)],
    ]);
    at.positions.push(position);
    const value = fixedValueAt(pattern, path);
    const next = at.next.get(value);
    if (!next) return void at.next.set(value, branch(pattern, position));
    at = next;
  }
  at.positions.push(position);
}

/**
 * Narrows many stubs to the few that agree with a call on every primitive that they fix, so that
 * neither a call nor a new stub has to visit them all.
 */
export class StubIndex {
  private readonly shapes = new Map<string, Shape>();

  add(pattern: Pattern, position: number): void {
    const paths = fixedPaths(pattern);
    const id = JSON.stringify(paths);
    const shape = this.shapes.get(id);
    if (shape) insert(shape, pattern, position);
    else this.shapes.set(id, { paths, root: branch(pattern, position) });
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

  private search<Source>(
    source: Source,
    read: (source: Source, path: Path) => unknown,
  ): readonly number[] {
    let found = NONE;
    for (const { paths, root } of this.shapes.values()) {
      let at: Branch | undefined = root;
      for (let index = 0; at?.next; index++) at = at.next.get(read(source, paths[index] as Path));
      if (at)
        found = found === NONE ? at.positions : [...found, ...at.positions].sort((a, b) => a - b);
    }
    return found;
  }
}

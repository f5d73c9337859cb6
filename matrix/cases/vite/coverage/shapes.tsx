// Each kind of seam, in code of which the test runs only a part.
/** @jsx h */
import { basename, dirname } from 'node:path';

// eslint-disable-next-line @typescript-eslint/no-unused-vars
const h = (type: unknown, props: object | null) => ({ type, props });

export const LIMIT = 3;
export const name = basename('a/b');
export const twice = (n: number) => n * 2;
export const never = (path: string) => dirname(path);
export const curried = (a: number) => (b: number) => (a > b ? twice(a) : basename(String(b)));
export const withPattern = ({ a = 1, b }: { a?: number; b?: number }) => b ?? a;

export function withDefault(path = basename('c/d'), each = () => path) {
  if (path.length > LIMIT) return dirname(path);
  return path && basename(path) && each();
}

export function* count(to: number) {
  for (let n = 0; n < to; n++) yield () => n;
}

export function factory(callback?: (n: number) => void) {
  function inner() {
    callback?.(1);
  }
  inner();
  return {
    used: () => 1,
    unused: () => 2,
    method() {},
    get value() {
      return 3;
    },
  };
}

export class Base {
  field = () => this.read();
  idle = (n: number) => n;
  static make = () => new Base();
  read() {
    return [1, 2].map(twice).filter((n) => n > 2);
  }
}

export class Derived extends Base {
  override read() {
    return super.read();
  }
}

export function choose(flag: boolean, given?: () => number, spare = () => 0) {
  return [flag ? () => 1 : given, flag ? (n: number) => n : () => 2, given ?? (() => 3), spare];
}

export function leavesEarly(path: string) {
  if (path) return path;
  basename(path);
  return dirname(path);
}

export function throwsMidway(path: string | number) {
  if (!path) return path;
  basename(path as string);
  return dirname(path as string);
}

export function afterLoop(paths: string[]) {
  outer: for (let n = 0; n < paths.length; n++) {
    if (paths[n]) continue outer;
    basename(String(n));
  }
  if (paths.length >= 0) paths = [];
  for (let n = 0; n < paths.length; n++) basename(String(n));
  return paths.length;
}

export function joined(names: string[], isFlat: boolean) {
  // prettier-ignore
  const text = (
    isFlat ? names.map((each) => each) : names
  ).join(' ');
  return text;
}

export const effects = () => Array.of(() => () => LIMIT, 1);

export default { twice };

export const local = () => class extends Base {};

export enum Kind {
  One,
}

export function hinted(path: string) {
  /* v8 ignore next -- @preserve */
  if (!path) throw new Error(dirname(path));
  switch (path) {
    case 'a':
      return <b onClick={() => basename(path)} />;
    default:
      return path.length > 1
        ? /* istanbul ignore next -- @preserve */ dirname(path)
        : basename(path);
  }
}

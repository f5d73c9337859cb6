import type { Way } from '../doubles/ways-to-call';
import { prototypeOf, waysToCall } from '../doubles/ways-to-call';
import { isClass } from '../foundation/builtins';
import type { Located } from '../reach/watch';
import type { Written } from './written';
import { tryLocate } from './written';

/** One way to call an object, and the keys that lead to it. The object's own call has none. */
export interface Within {
  readonly path: Way['path'];
  readonly subject: Located;
}

const stepOf = (key: PropertyKey): string =>
  typeof key === 'symbol' ? `[${key.description ?? ''}]` : `.${key}`;

/** A member of the object that was named, as if the test had written it. */
export function writtenMember(
  { at, text, name, source, isModule }: Written,
  { path, holder, key }: Omit<Way, 'isOfExport'>,
): Written {
  return {
    at,
    name: name + path.map(stepOf).join(''),
    holder,
    key,
    isModule: isModule === true && path.length === 1,
    ...(text !== undefined && { text }),
    ...(source !== undefined && { source }),
  };
}

/**
 * The functions and components of an object, with the methods of a class and of a module's classes.
 *
 * @param withPackages Also the methods that a package gives to a module's classes.
 */
export function membersWithin(written: Written, object: object, withPackages = false): Within[] {
  return waysToCall(object, written.isModule === true).flatMap((way) => {
    const subject = tryLocate(writtenMember(written, way));
    // A class that a module passes on from a package serves others too.
    const isCovered = subject && (!way.isOfExport || withPackages || subject.target.definition);
    return isCovered ? [{ path: way.path, subject }] : [];
  });
}

/** The object's own call, if it has one. `new` is left out for a class: its instances are what is covered. */
export function ownCall(written: Written, object: object): Within[] {
  const subject = isClass(object) ? undefined : tryLocate(written);
  if (!subject) return [];
  return [{ path: [], subject: prototypeOf(object) ? { ...subject, constructs: false } : subject }];
}

import { limits } from '../foundation/limits';
import type { Site } from '../ledger/site';
import { suggestion } from './nearest';
import { asWritten, indent, paragraphs, place, withPlace } from './text';
import { show } from './values';

/** What a name was found to hold. */
interface Found {
  readonly holder: unknown;
  readonly value: unknown;
  /** The keys of the holder's functions. */
  readonly keys: readonly string[];
  readonly isOnMock: boolean;
}

export function notAFunction(
  site: Site & { key?: PropertyKey },
  { holder, value, keys, isOnMock }: Found,
): string {
  const { name, key } = site;
  if (key !== undefined && Object(holder) !== holder) {
    return `${name} cannot be named, because the value that it is read from is ${show(holder)}. Give that an object first.`;
  }
  const hint =
    key === undefined
      ? 'Check its import, and that it has its value by this line.'
      : suggestion(String(key), keys);
  return paragraphs(
    `${name} is not a function: it is ${show(value)}. ${hint}`,
    isOnMock &&
      value === undefined &&
      `A mock of a class has its methods, but not its fields. Supply a field: mockOf(Class, { ${String(key)}: mockOf() }).`,
  );
}

export function strayFake(name: string, key: string, keys: readonly string[]): string {
  return `The fake has a function ${show(key)}, but ${name} has none by that name. Rename or remove it. ${suggestion(key, keys)}`;
}

export function hiddenStub(earlier: Site, later: Site, isFake: boolean): string {
  return paragraphs(
    'Mockery: this stub will never answer:',
    indent(withPlace(later)),
    'The first stub that matches wins, and an earlier one matches all of its calls:',
    indent(withPlace(earlier)),
    isFake
      ? 'stubWith replaces no stub. Remove the earlier one, or if it should win, put it after stubWith.'
      : 'Put the narrower stub first.',
  );
}

export function ignoredArity(verb: string, site: Site): string {
  return (
    `Mockery: ${verb} ignores arity at ${place(site.at)}, because ${asWritten(site)} fixes the number of ` +
    `arguments itself. Remove the option, or write ${verb}(${site.name}, { arity }).`
  );
}

export function incomparable(name: string, error: unknown): string {
  return (
    `The arguments of ${name} could not be compared with a pattern: reading them threw ${show(error)}. ` +
    'Match that argument with any, same(value) or where(...).'
  );
}

export function tooManyCalls(name: string, overflow: number): string {
  return (
    `${name} was called ${limits.calls + overflow} times, and a test keeps the arguments of only the first ` +
    `${limits.calls}. Assert on the count alone, with assertCalled(${name}, { times }), or call reset(${name}) between batches.`
  );
}

export function uncopied(name: string, index: number, limit: string): string {
  return (
    `Argument ${index + 1} of a call of ${name} ${limit}, so it was not copied and may have changed since. ` +
    'Match it with any or same(value), or check it during the call with given(...).does(...).'
  );
}

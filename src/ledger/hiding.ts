// Whether a stub can never answer, because an earlier one takes all of its calls.

import { isClass } from '../foundation/builtins';
import { any, rest } from '../patterns/any';
import { Capture } from '../patterns/capture';
import type { Pattern } from '../patterns/pattern';
import { mostArguments } from '../values/arity';
import type { Spec } from './spec';
import { isWithin } from './spec';
import type { Target } from './target';

const itemsOf = ({ pattern }: Spec): Pattern[] => pattern.parts().map(([, item]) => item);

/** The pattern of each of `count` arguments, if a call with so many can match. */
function spread(items: readonly Pattern[], count: number, visible: number): Pattern[] | undefined {
  const gap = items.indexOf(rest);
  const more = count - items.length + (gap < 0 ? 0 : 1);
  if (more < 0 || (gap < 0 && more > 0 && items.length < visible)) return undefined;
  const filler = new Array<Pattern>(more).fill(any);
  return gap < 0 ? [...items, ...filler] : items.toSpliced(gap, 1, ...filler);
}

function uses(pattern: Pattern, capture: Pattern): number {
  const inner = pattern.parts().map(([, part]) => uses(part, capture));
  return inner.reduce((sum, count) => sum + count, pattern === capture ? 1 : 0);
}

/** How many arguments the function is declared to take, at least and at most. */
function declaredCounts({ fn, mock, transport, visibleArguments }: Target): [number, number] {
  if (transport) return [1, 1];
  return mock ? [0, Infinity] : [fn.length, Math.min(visibleArguments, mostArguments(fn))];
}

/** Whether `earlier` matches each call of `later` that has as many arguments as the function declares. */
function coversDeclared(earlier: Spec, later: Spec): boolean {
  const [mine, theirs] = [itemsOf(earlier), itemsOf(later)];
  const isOpen = theirs.includes(rest);
  const { visibleArguments } = later.target;
  const [required, visible] = isOpen ? declaredCounts(later.target) : [0, visibleArguments];
  const least = isOpen ? Math.max(required, theirs.length - 1) : theirs.length;
  // Past both lengths, one more argument changes nothing.
  const most = isOpen ? Math.min(visible, least + mine.length + theirs.length) : least;
  const takes = (item: Pattern, other: Pattern): boolean =>
    item === any ||
    (item instanceof Capture && uses(earlier.pattern, item) === 1) ||
    item.covers(other);
  for (let count = least; count <= Math.max(least, most); count++) {
    const wanted = spread(theirs, count, visible) as Pattern[];
    const taken = spread(mine, count, visibleArguments);
    if (!taken?.every((item, index) => takes(item, wanted[index] as Pattern))) return false;
  }
  return true;
}

/** Whether `earlier` answers every call that `later` is for. */
export function hides(earlier: Spec, later: Spec): boolean {
  // `mock(f)` covers `new` too, but is written for the way in which `f` is used.
  const constructs = later.constructs ?? isClass(later.target.fn);
  return (
    !earlier.isOnChain &&
    (earlier.constructs === undefined || earlier.constructs === constructs) &&
    isWithin(later.receiver, earlier.receiver) &&
    coversDeclared(earlier, later)
  );
}

import { requireOwner } from '../ownership/current';
import { watchOrFail } from '../reach/verdicts';
import { followAhead } from './ahead';
import { Chain } from './chain';
import type { Chained } from './link';

/** What `spy(chain)` expands to. */
export function spyOnChain(written: Chained): void {
  const owner = requireOwner('spy');
  const chain = new Chain(written);
  const starts = [{ level: 0, spec: chain.root }, ...chain.seeds];
  watchOrFail(starts.map(({ spec }) => spec).reverse(), owner);
  const onward = chain.links.map((_link, level) => chain.callAt(level + 1));
  for (const { level, spec } of starts)
    if (level < chain.last) followAhead(spec, onward.slice(level), owner);
}

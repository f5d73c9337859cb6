import { MockeryError } from '../foundation/errors';
import { stubsOf } from '../ledger/precedence';
import { callOwner } from '../ownership/current';
import { unwrapped } from '../values/identity';
import { describe } from '../report/load';
import { knownTarget } from '../seams/targets';

/**
 * Hears that a module puts another function behind an export. A stub stays with the old function,
 * so one that has had no call by now would be passed by in silence.
 */
export function replacing(old: object, at: string): void {
  const target = knownTarget(unwrapped(old));
  if (!target || target.watchers === 0) return;
  const owner = callOwner();
  const pages = owner.ledger.pagesOf(target);
  if (pages.some(({ history }) => history.calls.length > 0)) return;
  const spec =
    stubsOf(pages)[0]?.spec ??
    pages.flatMap(({ forbidden, closed }) => [...forbidden, ...closed])[0];
  if (!spec) return;
  const message = describe((report) => report.replacedExport(spec.site, at));
  owner.hold(new MockeryError(message, [spec.site.at]));
}

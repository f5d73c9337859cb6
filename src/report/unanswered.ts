import type { Site } from '../ledger/site';
import { listed, section, withPlace } from './text';

/** The stubs that never answered, but for those that the report has `said` already. Empty if none is left. */
export function unansweredStubs(sites: readonly Site[], said: string): string {
  const isNews = (site: Site): boolean =>
    !said.includes(withPlace(site)) && !said.includes(`at ${site.at}`);
  const lines = [...new Set(sites.filter(isNews).map(withPlace))];
  return (
    section(
      'Stubs of this test that never answered:',
      listed(lines, (line) => line),
    ) ?? ''
  );
}

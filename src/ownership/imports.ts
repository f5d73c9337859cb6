import { findOwner } from './current';

/** Follows a test file's imports. The calls that their loading made are nobody's. */
export function importsLoaded(): void {
  const owner = findOwner();
  if (!owner?.isFile) return;
  for (const { history } of owner.ledger.pages.values()) history.clear();
}

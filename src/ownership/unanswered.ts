// A stub that never answered is often why its test failed, so the test's report lists them.

import { isReference } from '../foundation/builtins';
import type { Site } from '../ledger/site';
import { describe } from '../report/load';
import type { Owner } from './owner';

/** The lines of the test's body whose stubs have answered no call. Ask before the test ends. */
export function unansweredStubs({ ledger }: Owner): Site[] {
  const sites: Site[] = [];
  for (const { body } of ledger.pages.values())
    for (const { spec, hasAnswered } of body?.all ?? []) if (!hasAnswered) sites.push(spec.site);
  return sites;
}

/** What to add to the report of a test that has these errors. Undefined if it passed, or they say it all. */
export function unansweredNote(
  unanswered: readonly Site[],
  errors: readonly unknown[],
): string | undefined {
  if (errors.length === 0 || unanswered.length === 0) return undefined;
  const said = errors.flatMap((error) => (isReference(error) ? [error.message, error.stack] : []));
  return describe((report) => report.unansweredStubs(unanswered, said.join('\n'))) || undefined;
}

/** An error's message and stack, with a paragraph after the message. */
export function withNote(
  { message, stack = '' }: Error,
  note: string,
): { message: string; stack: string } {
  const start = message ? stack.indexOf(message) : -1;
  const end = start < 0 ? stack.search(/\n\s+at |$/) : start + message.length;
  return {
    message: `${message}\n\n${note}`,
    stack: `${stack.slice(0, end)}\n\n${note}${stack.slice(end)}`,
  };
}

// Whether a trial run says what the original's run did.

import type { Crash, Verdicts } from './runs';

const PROOF = 'mockery migrate ran the new text';
const NOT_RUN = 'The runner did not run the new text.';

/** A text with one more test, which shows in the report that this text is what ran. */
export const withProof = (text: string, testName: string): string =>
  `${text}\n;${testName}.todo('${PROOF}');\n`;

/** Whether the first change of verdict is a time-out, which a busy machine may have caused. */
export const isTimeOut = (change: string | undefined): boolean =>
  /Exceeded timeout|timed out/.test(change ?? '');

function gist(message: string): string {
  // Vitest's report has only this for a time-out.
  if (message.startsWith('Error: STACK_TRACE_ERROR')) return 'It timed out.';
  const lines = message.split('\n').map((line) => line.trim());
  const said = lines.filter((line) => line && !/^at |Test suite failed to run/.test(line));
  return said.slice(0, 3).join(' ').slice(0, 300);
}

/** Why an original's run is nothing to compare with. */
export function cannotVerify(before: Verdicts | Crash | undefined): string | undefined {
  if (!before) return 'The runner does not take it for a test file, so it cannot be verified.';
  if ('output' in before) return `The runner crashes on it as it is. ${gist(before.output)}`;
  if (before.tests.some(({ status }) => status === 'passed')) return undefined;
  const cause = before.failure ?? before.tests.find(({ message }) => message)?.message ?? '';
  return `None of its tests passes as it is, so it cannot be verified. ${gist(cause)}`.trim();
}

/** The first way in which the trial of a test file differs. */
export function difference(
  before: Verdicts,
  after: Verdicts | Crash | undefined,
): string | undefined {
  if (!after || 'output' in after) return changeOfVerdict(before, after);
  const tests = after.tests.filter(({ name }) => name !== PROOF);
  const hasNewFailure = after.failure !== undefined && before.failure === undefined;
  return tests.length === after.tests.length && !hasNewFailure
    ? NOT_RUN
    : changeOfVerdict(before, { ...after, tests });
}

export function changeOfVerdict(
  before: Verdicts,
  after: Verdicts | Crash | undefined,
): string | undefined {
  if (!after) return NOT_RUN;
  if ('output' in after) return `The runner crashed. ${gist(after.output)}`;
  if (after.failure !== undefined && before.failure === undefined)
    return `The file failed. ${gist(after.failure)}`;
  const statuses = new Map<string, string[]>();
  for (const { name, status } of before.tests)
    statuses.set(name, [...(statuses.get(name) ?? []), status]);
  for (const { name, status, message } of after.tests) {
    const was = statuses.get(name)?.shift();
    if (was !== status)
      return `"${name}" went from ${was ?? 'absent'} to ${status}. ${gist(message)}`.trim();
  }
  const missing = [...statuses].find(([, left]) => left.length > 0);
  return missing && `"${missing[0]}" did not run.`;
}

/** The members of mocks that a trial called with no stub, as its failures name them. */
export function unstubbedIn(after: Verdicts | Crash | undefined): string[] {
  if (!after || 'output' in after) return [];
  const said = [after.failure, ...after.tests.map(({ message }) => message)].join('\n');
  return [...said.matchAll(/([^\s"]+\.[\w$]+) was called, but has no stub/g)].map(
    ([, name]) => name as string,
  );
}

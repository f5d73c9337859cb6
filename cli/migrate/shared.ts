// Set-up files and the modules that tests share. One moves once every test that loads it has, and those
// tests verify it.

import { draftsOf, type Original, type Tools } from './drafts';
import { SHARED_PLAN } from './plans';
import type { Progress } from './summary';
import { Runs, type Crash, type Verdicts } from './verify/runs';
import { cannotVerify, changeOfVerdict } from './verify/verdicts';

/** A shared file with its new text, and the tests that load it. */
interface Candidate {
  file: Original;
  text: string;
  tests: string[];
}

/** @param isReady Whether a test file is among those to move, and has none of the runner's mocks now. */
export async function candidatesAmong(
  files: Original[],
  isReady: (test: string) => boolean,
  tools: Tools,
): Promise<Candidate[]> {
  const ready = files
    .filter(({ path }) => !tools.loaders.isLoadedLate(path))
    .map((file) => ({ file, tests: tools.loaders.testsOf(file.path) }))
    .filter(({ tests }) => tests.length > 0 && tests.every(isReady));
  const drafts = await draftsOf(
    ready.map(({ file }) => file),
    SHARED_PLAN,
    tools,
  );
  return ready.flatMap((each) => {
    const draft = drafts.get(each.file.path);
    const isWhole = draft && draft.fault === undefined && draft.left.length === 0;
    return isWhole ? [{ ...each, text: draft.text }] : [];
  });
}

type Outcomes = Map<string, Verdicts | Crash>;

async function runAll(runs: Runs, tests: string[], texts?: Map<string, string>): Promise<Outcomes> {
  const outcomes: Outcomes = new Map();
  for (const batch of Runs.batches(tests))
    for (const [path, each] of await runs.runApart(batch, texts)) outcomes.set(path, each);
  return outcomes;
}

const testsOf = (candidates: Candidate[]): string[] => [
  ...new Set(candidates.flatMap(({ tests }) => tests)),
];

/** Why each candidate that does not hold must stay. They are tried together, and apart if that fails. */
export async function faultsOf(
  candidates: Candidate[],
  runs: Runs,
  progress: Progress,
): Promise<Map<Candidate, string>> {
  const faults = new Map<Candidate, string>();
  if (candidates.length === 0) return faults;
  progress.running('with their shared modules as they are', testsOf(candidates).length);
  const before = await runAll(runs, testsOf(candidates));
  const tryWith = async (
    tried: Candidate[],
    others: Candidate[] = [],
  ): Promise<string | undefined> => {
    const tests = testsOf(tried).filter((test) => !cannotVerify(before.get(test)));
    if (tests.length === 0) return 'No test that loads it passes, so it cannot be verified.';
    progress.running('with their shared modules rewritten', tests.length);
    const texts = new Map([...others, ...tried].map(({ file, text }) => [file.path, text]));
    const after = await runAll(runs, tests, texts);
    const changes = tests.map((test) =>
      changeOfVerdict(before.get(test) as Verdicts, after.get(test)),
    );
    const isRead = tried.every(({ file }) => runs.hasRead(file.path));
    return changes.find(Boolean) ?? (isRead ? undefined : 'The runner did not read the new text.');
  };
  const together = await tryWith(candidates);
  const held: Candidate[] = [];
  for (const each of together ? candidates : []) {
    const fault = candidates.length === 1 ? together : await tryWith([each], held);
    if (fault) faults.set(each, fault);
    else held.push(each);
  }
  return faults;
}

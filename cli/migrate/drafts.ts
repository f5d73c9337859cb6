// Rewrites files by a plan, and loosens each rewrite that the compiler rejects until none is.

import type { Plan } from './plans';
import type { Compiler, Complaint } from './project/compiler';
import type { Formatter } from './project/formatter';
import type { Loaders } from './project/loaders';
import type { Modules } from './project/modules';
import type { Settings } from './project/settings';
import { rewrite, type Rewritten } from './rewrite';
import type { Mark } from './source/marks';
import { Unreadable } from './source/test-file';

export interface Tools {
  settings: Settings;
  modules: Modules;
  loaders: Loaders;
  compilers: Map<string, Compiler>;
  format: Formatter;
  /** Tells of progress, and lets a signal in. */
  tick: (doing: string, done: number, all: number) => Promise<void>;
}

export interface Original {
  path: string;
  text: string;
  /** What its trials have shown its factories to lack. */
  lacking?: string[];
}

/** A new text, or why there is none. */
export type Draft = (Rewritten & { fault?: undefined }) | { fault: string; isInInput: boolean };

/** After these, every rewrite of a file takes its loosest form. */
const CAREFUL_ROUNDS = 5;

type Loosened = Map<string, number>;

/** The rewrite that is most likely to have caused an error, among those that can still give way. */
function culprit(
  { start }: Complaint,
  { marks, text }: Rewritten,
  loosened: Loosened,
): Mark | undefined {
  const open = marks.filter(({ id, forms }) => (loosened.get(id) ?? 0) < forms);
  const [from, to] = [text.lastIndexOf('\n', start), text.indexOf('\n', start)];
  const word = /^[\w$]*/.exec(text.slice(start, start + 60))?.[0] ?? '';
  const before = open
    .filter((mark) => mark.flows && mark.start <= start)
    .sort((a, b) => a.start - b.start);
  const lineOf = (mark: Mark): string => text.slice(text.lastIndexOf('\n', mark.start), mark.start);
  return (
    open.find((mark) => mark.start <= start && start < mark.end) ??
    open.find((mark) => mark.start < to && mark.end > from) ??
    before.findLast((mark) =>
      lineOf(mark)
        .split(/[^\w$]+/)
        .includes(word),
    ) ??
    before.at(-1)
  );
}

function draftOf(
  { path, text, lacking = [] }: Original,
  plan: Plan,
  loosened: Loosened,
  tools: Tools,
): Draft {
  const compiler = tools.compilers.get(path);
  const isData = compiler && ((start: number, end: number) => compiler.isData(path, start, end));
  try {
    return rewrite(path, text, { ...tools, plan, lacking, isData, loosened: compiler && loosened });
  } catch (error) {
    const { message } = error as Error;
    return error instanceof Unreadable
      ? { fault: `It does not parse: ${message}`, isInInput: true }
      : {
          fault: `It could not be rewritten, which is a fault of Mockery's: ${message}`,
          isInInput: false,
        };
  }
}

export async function draftsOf(
  files: Original[],
  plan: Plan,
  tools: Tools,
): Promise<Map<string, Draft>> {
  const drafts = new Map<string, Draft>();
  let open = files.map((file) => ({ file, loosened: new Map<string, number>() }));
  for (let round = 0; open.length > 0; round++) {
    const texts = new Map<Compiler, Map<string, string>>();
    for (const [index, { file, loosened }] of open.entries()) {
      await tools.tick(round === 0 ? 'Rewriting' : 'Mending types', index, open.length);
      const draft = draftOf(file, plan, loosened, tools);
      const compiler = tools.compilers.get(file.path);
      drafts.set(file.path, draft);
      if (compiler && draft.fault === undefined && draft.text !== file.text)
        texts.set(
          compiler,
          (texts.get(compiler) ?? new Map<string, string>()).set(file.path, draft.text),
        );
    }
    const errors = new Map([...texts].flatMap(([compiler, own]) => [...compiler.newErrors(own)]));
    open = open.filter(({ file: { path }, loosened }) => {
      const [complaints, draft] = [errors.get(path) ?? [], drafts.get(path) as Rewritten];
      if (!complaints[0]) return false;
      const blamed = complaints.flatMap((each) => culprit(each, draft, loosened) ?? []);
      for (const id of new Set(blamed.map((mark) => mark.id)))
        loosened.set(id, (loosened.get(id) ?? 0) + 1);
      if (round === CAREFUL_ROUNDS)
        for (const { id, forms } of draft.marks) loosened.set(id, forms);
      if (blamed.length > 0 && round <= CAREFUL_ROUNDS) return true;
      const { start, message } = complaints[0];
      const line = draft.text
        .slice(draft.text.lastIndexOf('\n', start) + 1)
        .split('\n')[0]
        ?.trim();
      drafts.set(path, {
        fault: `It would not type-check. ${message} At: ${line}`,
        isInInput: false,
      });
      return false;
    });
  }
  for (const [index, { path, text }] of files.entries()) {
    const draft = drafts.get(path) as Draft;
    await tools.tick('Formatting', index, files.length);
    if (draft.fault === undefined && draft.text !== text)
      draft.text = await tools.format(path, text, draft.text);
  }
  return drafts;
}

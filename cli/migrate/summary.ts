// What a run tells: its progress, and at the end what became of each file.

import chalk from 'chalk';
import { relative } from 'node:path';
import type { Left } from './lines';

export type Result = { path: string } & (
  | { fate: 'whole' }
  /** `left` has the lines of the file as it now is. */
  | { fate: 'in part' | 'unchanged'; left: Left[]; reason?: string | undefined }
  | { fate: 'put back' | 'not touched'; reason: string }
);

const count = (number: number, noun: string): string =>
  `${number} ${noun}${number === 1 ? '' : 's'}`;

export function summaryOf(results: Result[], isDryRun: boolean): string {
  if (results.length === 0) return "No file uses Jest's or Vitest's mocks.";
  const sorted = results.toSorted((a, b) => a.path.localeCompare(b.path));
  const named = (fate: Result['fate']): Result[] => sorted.filter((each) => each.fate === fate);
  const nameOf = ({ path }: Result): string => relative(process.cwd(), path);
  const section = (title: string, lines: string[]): string[] =>
    lines.length > 0 ? [chalk.bold(title), ...lines.map((line) => `  ${line}`), ''] : [];
  const withReason = (each: Result): string =>
    `${nameOf(each)}: ${'reason' in each ? each.reason : ''}`;
  const left = sorted.flatMap((each) =>
    'left' in each
      ? [
          ...(each.reason ? [`${nameOf(each)}: when all of it was moved: ${each.reason}`] : []),
          ...each.left.map(({ line, reason }) => `${nameOf(each)}:${line}  ${reason}`),
        ]
      : [],
  );
  const moved = isDryRun ? 'would move' : 'moved';
  const others = (['unchanged', 'not touched'] as const).filter((fate) => named(fate).length > 0);
  const totals = [
    `${named('whole').length} ${moved} whole`,
    `${named('in part').length} ${moved} in part`,
    `${named('put back').length} put back`,
    ...others.map((fate) => `${named(fate).length} ${fate}`),
  ];
  return [
    ...section('Lines that are left', left),
    ...section('Put back', named('put back').map(withReason)),
    ...section('Not touched', named('not touched').map(withReason)),
    `Of ${count(results.length, 'file')} with mocks: ${totals.join(', ')}.`,
  ].join('\n');
}

/** Tells of progress on stderr: in one line on a terminal, and else every few seconds. */
export class Progress {
  private last = Date.now();

  say(text: string): void {
    this.last = Date.now();
    process.stderr.write(process.stderr.isTTY ? `\r\u001B[K${text}` : `${text}\n`);
  }

  /** Gives the event loop a turn too, so that an interruption is heard. */
  async tick(doing: string, done: number, all: number): Promise<void> {
    if (Date.now() - this.last > (process.stderr.isTTY ? 100 : 3000))
      this.say(`${doing}: ${done} of ${count(all, 'file')}`);
    await new Promise(setImmediate);
  }

  running(what: string, files: number): void {
    this.say(`Running ${count(files, 'file')} ${what}`);
  }

  end(): void {
    if (process.stderr.isTTY) this.say('');
  }
}

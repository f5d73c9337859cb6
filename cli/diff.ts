import chalk from 'chalk';
import { createTwoFilesPatch, FILE_HEADERS_ONLY } from 'diff';

/** A change to a file as a unified diff, coloured on a terminal. A new file has no `before`. */
export function diffOf(path: string, before: string | undefined, after: string): string {
  const plain = (text: string): string => text.replace(/^\uFEFF/, '').replaceAll('\r\n', '\n');
  const patch = createTwoFilesPatch(
    before === undefined ? '/dev/null' : path,
    path,
    plain(before ?? ''),
    plain(after),
    undefined,
    undefined,
    { context: 3, headerOptions: FILE_HEADERS_ONLY },
  );
  return patch.trimEnd().split('\n').map(coloured).join('\n');
}

function coloured(line: string, index: number): string {
  if (index < 2) return chalk.bold(line);
  if (line.startsWith('+')) return chalk.green(line);
  if (line.startsWith('-')) return chalk.red(line);
  return line.startsWith('@@') ? chalk.cyan(line) : line;
}

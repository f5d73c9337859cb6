// The step before the project's compiler. The macro needs calls as they were written.

import type { BabelFile, types as T } from '@babel/core';
import { expandFile } from '../../expand/file';
import { markGenerated, withoutMarks } from './generated';
import type { Written } from './run-babel';
import { runBabel } from './run-babel';
import type { Compiled } from './source-maps';

const MACRO = /mockery\/(?:mock\.)?macro/;
const PRAGMA = /@(?:jsx\w*|flow)\b|^\/\s*</;

/** Whether a file may use the macro. */
export function mentionsMacro(source: string): boolean {
  return MACRO.test(source);
}

const isImport = ({ type }: T.Node): boolean => /^(?:TS)?Import\w*Declaration$/.test(type);

// TypeScript loads each import where it stands, so the statements that read them must come later.
function moveHeaderBelowImports({ body }: T.Program): void {
  const last = body.findLastIndex(isImport);
  const end = body.findIndex((statement) => statement.loc);
  if (end < 0 || end > last) return;
  const isHeader = (statement: T.Statement, index: number): boolean =>
    index < end && statement.type === 'ExpressionStatement';
  const top = body.slice(0, last + 1);
  const others = top.filter((statement, index) => !isHeader(statement, index));
  body.splice(0, top.length, ...others, ...top.filter(isHeader));
}

/** The comments that a compiler heeds only at the very top, as lines. */
function pragmasOf({ ast, code }: BabelFile): string[] {
  const top = ast.program.body[0]?.start ?? 0;
  return (ast.comments ?? [])
    .filter(({ start, value }) => (start ?? 0) < top && PRAGMA.test(value))
    .flatMap(({ start, end }) => code.slice(start, end).split(/\r\n|[\r\n\u2028\u2029]/));
}

/**
 * Expands the macro, and leaves types, JSX and decorators. The result asks not to be type-checked.
 *
 * @param prepare Sees the file first.
 */
export function expandSource(
  { source, filename, isModule }: Written,
  seamsOn: boolean,
  prepare?: (file: BabelFile) => void,
): Compiled {
  const top = ['// @ts-nocheck'];
  const { code, map } = runBabel(source, {
    filename,
    isModule,
    before(file) {
      top.push(...pragmasOf(file));
      file.ast.program.interpreter = null;
      prepare?.(file);
      expandFile(file, seamsOn);
      moveHeaderBelowImports(file.ast.program);
      markGenerated(file.ast.program);
    },
  });
  const moved = map && { ...map, mappings: ';'.repeat(top.length) + map.mappings };
  return {
    code: [...top, code].join('\n'),
    map: moved && withoutMarks(moved, false),
    exactMap: moved && withoutMarks(moved, true),
  };
}

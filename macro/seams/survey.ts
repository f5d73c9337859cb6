import type { BabelFile, types as T } from '@babel/core';
import { HUB_KEY } from '../../src/seams/protocol';
import { t } from '../babel-api';
import { bare, isFunctionLiteral } from '../syntax';
import { visibleArguments, walk } from '../walk';

/** What must be noted of a file before other plugins rewrite it. */
export interface Survey {
  /** Whether a `mockery-ignore` comment covers a node. */
  isIgnored(node: T.Node): boolean;
  /** The file is sure to run in strict mode. */
  readonly isStrict: boolean;
  /** The file uses the macro, so the functions that it passes in place are likely to be targets. */
  readonly isTest: boolean;
  /** Babel will turn the file's imports and exports into CommonJS. */
  becomesCommonJs(): boolean;
  /** The `name` of an unnamed default export. The CommonJS transform binds it to a variable first. */
  defaultName(): string;
  /** How many arguments a top-level function saw, before a transform for old targets made it read `arguments`. */
  visibleArguments(fn: T.Function, name: string | undefined): number;
}

const IGNORE = /^[\s*!]*mockery-ignore\b/;

/** The functions that a top-level statement names. */
function namedFunctions(statement: T.Node): [string, T.Function][] {
  const node =
    (t.isExportDeclaration(statement) && 'declaration' in statement && statement.declaration) ||
    statement;
  if (node.type === 'FunctionDeclaration') return [[node.id?.name ?? 'default', node]];
  if (node.type !== 'VariableDeclaration') return [];
  return node.declarations.flatMap(({ id, init }): [string, T.Function][] => {
    const value = init && bare(init);
    return id.type === 'Identifier' && value && isFunctionLiteral(value) ? [[id.name, value]] : [];
  });
}

// A comment above all code covers the file, unless it sits directly on a function or class.
function coversFile(comment: T.Comment, { body: [first], directives }: T.Program): boolean {
  if (!first || (comment.start ?? 0) > (first.start ?? 0)) return false;
  const declaration = ('declaration' in first && first.declaration) || first;
  const definesFunction =
    namedFunctions(first).length > 0 || t.isClass(declaration) || t.isFunction(declaration);
  const above = [
    ...(first.leadingComments ?? []).filter(({ start }) => (start ?? 0) >= (comment.start ?? 0)),
    first,
  ];
  const hasGap = above.some(
    ({ loc }, index) =>
      index > 0 && (loc?.start.line ?? 0) > (above[index - 1]?.loc?.end.line ?? 0) + 1,
  );
  return (
    !definesFunction ||
    hasGap ||
    directives.some(({ start }) => (start ?? 0) > (comment.start ?? 0))
  );
}

/** Looks at the file as it was written. Undefined if it takes no seams, as when a comment exempts all of it. */
export function survey(file: BabelFile): Survey | undefined {
  // Two steps of one toolchain may both run the plugin.
  if (file.code.includes(HUB_KEY)) return undefined;
  const { ast } = file;
  const { program } = ast;
  const comments = (ast.comments ?? []).filter(({ value }) => IGNORE.test(value));
  if (comments.some((comment) => coversFile(comment, program))) return undefined;

  const ranges: (readonly [number, number])[] = [];
  if (comments.length > 0) {
    walk(program, ({ leadingComments, start, end }) => {
      if (leadingComments?.some(({ value }) => IGNORE.test(value)))
        ranges.push([start ?? 0, end ?? 0]);
      return true;
    });
  }
  const mayBeRewritten = ({ async, generator, params }: T.Function): boolean =>
    Boolean(async || generator) || params.some(({ type }) => type === 'AssignmentPattern');
  const functions = program.body.flatMap(namedFunctions).filter(([, fn]) => mayBeRewritten(fn));
  const written = new Map(
    functions.map(([name, fn]) => [name, { at: fn.loc?.start.index, seen: visibleArguments(fn) }]),
  );
  const settings = file as BabelFile & { get(key: string): unknown };
  const becomesCommonJs = (): boolean =>
    settings.get('@babel/plugin-transform-modules-*') === 'commonjs';
  return {
    isIgnored({ loc }) {
      const at = loc?.start.index ?? -1;
      return ranges.some(([start, end]) => at >= start && at < end);
    },
    isTest: /mockery\/(?:macro|runtime)/.test(file.code),
    isStrict:
      program.body.some((node) => t.isImportOrExportDeclaration(node)) ||
      program.directives.some(({ value }) => value.value === 'use strict'),
    becomesCommonJs,
    defaultName: () => (becomesCommonJs() ? '_default' : 'default'),
    visibleArguments(fn, name) {
      const first =
        name === undefined ? undefined : written.get(('id' in fn && fn.id?.name) || name);
      const isSame = first && (!fn.loc || fn.loc.start.index === first.at);
      return isSame ? first.seen : visibleArguments(fn);
    },
  };
}

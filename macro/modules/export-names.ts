// Reads what a module exports, without running it. It is a bundle of its own, for the parsers' sake.

import { readFileSync } from 'node:fs';
import { createRequire, isBuiltin } from 'node:module';
import { extname } from 'node:path';
import type * as Parser from '@babel/parser';
import { parse as lex } from 'cjs-module-lexer';
import type { FileExports } from '../../src/modules/exports';

type Statement = ReturnType<typeof Parser.parse>['program']['body'][number];
type Pattern = Extract<Statement, { type: 'VariableDeclaration' }>['declarations'][number]['id'];

const load = createRequire(__filename);
const NONE: FileExports = { names: [], stars: [], isEsModule: false };
const plain = (names: string[]): FileExports => ({ ...NONE, names });

function boundNames(node: Pattern | null): string[] {
  switch (node?.type) {
    case 'Identifier':
      return [node.name];
    case 'ObjectPattern':
      return node.properties.flatMap((each) =>
        boundNames(each.type === 'RestElement' ? each : (each.value as Pattern)),
      );
    case 'ArrayPattern':
      return node.elements.flatMap((each) => boundNames(each));
    case 'AssignmentPattern':
      return boundNames(node.left);
    case 'RestElement':
      return boundNames(node.argument);
    default:
      return [];
  }
}

const isType = (node: object): boolean => 'exportKind' in node && node.exportKind === 'type';

function namesIn(statement: Statement): string[] {
  if (statement.type === 'ExportDefaultDeclaration') return ['default'];
  if (statement.type === 'TSImportEqualsDeclaration' && statement.isExport)
    return [statement.id.name];
  if (statement.type !== 'ExportNamedDeclaration') return [];
  const { declaration, specifiers } = statement;
  // The parser calls `export declare const` a type, but a declaration stands for a value.
  if (declaration?.type === 'VariableDeclaration')
    return declaration.declarations.flatMap(({ id }) => boundNames(id));
  if (isType(statement)) return [];
  if (declaration) return 'id' in declaration ? boundNames(declaration.id as Pattern) : [];
  return specifiers
    .filter((each) => !isType(each))
    .map(({ exported }) => (exported.type === 'Identifier' ? exported.name : exported.value));
}

function parsed(source: string, file: string): FileExports {
  const { parse } = load('@babel/parser') as typeof Parser;
  const plugins: Parser.ParserPlugin[] = ['decorators', 'decoratorAutoAccessors'];
  plugins.push(/\.[cm]?tsx?$/.test(file) ? 'typescript' : 'flow');
  if (!/\.[cm]?ts$/.test(file)) plugins.push('jsx');
  const { body } = parse(source, { sourceType: 'module', errorRecovery: true, plugins }).program;
  return {
    names: body.flatMap(namesIn),
    stars: body.flatMap((each) =>
      each.type === 'ExportAllDeclaration' && !isType(each) ? each.source.value : [],
    ),
    isEsModule: body.some(({ type }) => type.startsWith('Export')),
  };
}

function lexed(source: string): FileExports | undefined {
  try {
    const { exports, reexports } = lex(source);
    const names = exports.filter((name) => name !== '__esModule');
    return names.length + reexports.length > 0 ? { ...plain(names), stars: reexports } : undefined;
  } catch {
    // It is no CommonJS.
    return undefined;
  }
}

/** The exports of a file or of one of Node's modules. One that cannot be read has none. */
export function exportsOfFile(file: string): FileExports {
  if (isBuiltin(file)) return plain(Object.keys(load(file) as object));
  try {
    const extension = extname(file);
    if (!/^\.(?:[cm]?[jt]sx?|json)$/.test(extension)) return NONE;
    const source = readFileSync(file, 'utf8');
    if (extension === '.json') return plain(Object.keys(JSON.parse(source) as object));
    return lexed(source) ?? parsed(source, file);
  } catch {
    return NONE;
  }
}

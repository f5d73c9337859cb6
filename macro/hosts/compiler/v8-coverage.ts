// Jest's V8 provider counts every block and function of the code that ran, at the place where the
// source map puts its first character. It drops one that lies past the end of the source, so that is
// where those of the seams are mapped. All else of a seam keeps a real place, for stack traces.

import type { BabelFile, types as T } from '@babel/core';
import { t } from '../../babel-api';
import { replaceChildren, walk } from '../../walk';

type Place = T.SourceLocation;

/** A line that a text does not have. */
export function lineBeyond(text: string): number {
  return text.split('\n').length + 2;
}

/** The children that are followed by an operator with which a block starts. */
function beforeBlocks(node: T.Node): T.Node[] {
  if (node.type === 'ConditionalExpression') return [node.test, node.consequent];
  return node.type === 'LogicalExpression' ? [node.left] : [];
}

/** Runs `addSeams`, and keeps what it adds to the file out of V8's coverage. */
export function hiddenFromV8(file: BabelFile, addSeams: () => void): void {
  const { program } = file.ast;
  const written = new Set<T.Node>();
  walk(program, (node) => void written.add(node));
  addSeams();
  // Babel would print its way down to that line.
  if (file.opts.retainLines || file.opts.generatorOpts?.retainLines) return;
  const beyond = { line: lineBeyond(file.code), column: 0, index: file.code.length };
  const move = (node: T.Node, side: 'start' | 'end'): void => {
    if (node.loc) node.loc = { ...node.loc, [side]: beyond };
  };

  /** Gives added nodes the place of what encloses them. True if there is written code inside. */
  function place(node: T.Node, around: Place): boolean {
    const { loc } = node;
    let holdsWritten = written.has(node);
    replaceChildren(node, (child) => {
      if (place(child, loc ?? around)) holdsWritten = true;
      return child;
    });
    if (written.has(node)) return true;
    node.loc ??= {
      ...around,
      end: holdsWritten ? around.end : around.start,
      identifierName: undefined,
    };
    for (const child of beforeBlocks(node)) move(child, 'end');
    if (node.type === 'IfStatement') move(node.consequent, 'start');
    if (!loc && t.isFunction(node))
      for (const first of [node, ...('key' in node ? [node.key] : node.params.slice(0, 1))])
        move(first, 'start');
    return holdsWritten;
  }

  const nowhere = { ...(program.loc as Place), start: beyond, end: beyond };
  for (const statement of program.body)
    place(statement, written.has(statement) ? (program.loc as Place) : nowhere);
}

// V8 counts each position by the innermost function around it. So a field or a branch that is just a
// function counts as covered only once that function has run. A seam puts other code first, which
// would count as soon as the function is made. Such a part is hidden, and a decoy inside the function
// is counted in its place.

import type { types as T } from '@babel/core';
import { t } from '../../babel-api';
import { blockOf } from '../../seams/definitions';
import { walk } from '../../walk';
import type { CoverageHoles } from './coverage';

/** The written function that a value was, before a seam was put around it. */
function functionIn(
  value: T.Node | null | undefined,
  { written }: CoverageHoles,
): T.Function | undefined {
  if (!value || written.has(value)) return undefined;
  const found: T.Node[] = [];
  walk(value, (node) => !(written.has(node) && found.push(node)));
  const [only] = found;
  return found.length === 1 && t.isFunction(only) && only.loc?.start === value.loc?.start
    ? only
    : undefined;
}

function addDecoy(fn: T.Function, decoy: T.Statement): void {
  walk(decoy, (node) => void (node.loc = fn.loc ?? null));
  blockOf(fn).body.unshift(decoy);
}

/** Counts a branch inside the function that it is. False if it is none. */
function moveBranch(value: T.Node, holes: CoverageHoles): boolean {
  const fn = functionIn(value, holes);
  if (!fn) return false;
  // `var { "": {} = 0 } = 0` has one branch, and binds nothing.
  const branch = t.assignmentPattern(t.objectPattern([]), t.numericLiteral(0));
  const init = t.numericLiteral(0);
  const pattern = t.objectPattern([t.objectProperty(t.stringLiteral(''), branch)]);
  addDecoy(fn, t.variableDeclaration('var', [t.variableDeclarator(pattern, init)]));
  holes.dig(init);
  holes.dig(value);
  return true;
}

/** Keeps the counts of the fields and branches that are functions. Only a last branch can be hidden. */
export function keepFunctionValues(program: T.Program, holes: CoverageHoles): void {
  const notLast = new Set<T.Node>();
  walk(program, (node) => {
    if (!holes.written.has(node)) return true;
    if (node.type === 'AssignmentPattern') moveBranch(node.right, holes);
    else if (node.type === 'LogicalExpression') {
      notLast.add(node.left);
      if (notLast.has(node)) notLast.add(node.right);
      else moveBranch(node.right, holes);
    } else if (node.type === 'ConditionalExpression') {
      const { test, consequent, alternate, loc } = node;
      const [first, second] = [consequent, alternate].map((each) => moveBranch(each, holes));
      const opposite = Object.assign(t.unaryExpression('!', test), { loc });
      if (first && !second)
        Object.assign(node, { test: opposite, consequent: alternate, alternate: consequent });
    } else if (node.type === 'ClassProperty' || node.type === 'ClassPrivateProperty') {
      const fn = functionIn(node.value, holes);
      if (!fn) return true;
      addDecoy(fn, t.expressionStatement(t.numericLiteral(0)));
      holes.dig(node.value as T.Node);
    }
    return true;
  });
}

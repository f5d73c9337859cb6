// A variable that holds different spies in different tests becomes one variable for each.

import { types as t, type NodePath } from '@babel/core';
import { isAlias, variableOf } from '../source/aliases';
import { chainFrom, startOfChain, undoingOf } from '../source/chains';
import { statementOf } from '../source/statements';
import {
  bindingOf,
  callOn,
  child,
  children,
  isInside,
  methodOf,
  printed,
  wrapped,
} from '../source/syntax';
import { runnerMethod, startOf, type Binding } from '../source/syntax';
import type { Preparation, TestFile } from '../source/test-file';

/** The statement of a hook that only undoes a variable's spy, or empties the variable. */
function tidying(use: NodePath, file: TestFile): NodePath | undefined {
  const place = statementOf(use);
  const guard = use.findParent((each) => each.isIfStatement() && !each.node.alternate);
  const statement = guard && isInside(guard, use.getFunctionParent() ?? use) ? guard : place;
  const name = printed(use.isAssignmentExpression() ? child(use, 'left') : use);
  const rest = printed(statement)
    .replaceAll(name, '')
    .replace(/\bif\b|mock(?:Restore|Reset|Clear)|undefined|null/g, '');
  const isInHook = file.blocks.placesOf(use).every(({ kind }) => kind.startsWith('after'));
  return isInHook && !/\w/.test(rest) ? statement : undefined;
}

/** The body of the test, or of the suite, in which an assignment holds. */
function regionOf(assignment: NodePath, binding: Binding, file: TestFile): NodePath | undefined {
  const fn = assignment.getFunctionParent();
  const block = fn && file.blocks.ofBody(fn);
  const body = block?.kind.startsWith('before') ? block.parent?.body : block?.body;
  const isDirect = statementOf(assignment).parentPath?.parentPath === fn;
  return body && isDirect && !isInside(binding.path, body) ? child(body, 'body') : undefined;
}

/** Gives a region its own variable, and tells that variable's name. */
function declareIn(region: NodePath, assignment: NodePath, name: string, file: TestFile): string {
  const { edits } = file;
  const statement = statementOf(assignment);
  const value = edits.moved(child(assignment, 'right').node, statement.node);
  const whole = wrapped(assignment);
  if (statement.parentPath !== region)
    edits.add('before', child(region, 'body.0'), () => [`let ${name}`]);
  else if (whole.key !== 'init') edits.rewrite(assignment, () => [`const ${name} = ${value}`]);
  else edits.replace(whole.node, () => value);
  return variableOf(whole)?.identifier.name ?? name;
}

function split(binding: Binding, file: TestFile): void {
  const { edits } = file;
  const { name } = binding.identifier;
  const all = [...binding.constantViolations, ...binding.referencePaths];
  const regions = new Map<NodePath, NodePath>();
  for (const each of binding.constantViolations) {
    const isSpy = runnerMethod(startOfChain(child(each, 'right'))) === 'spyOn';
    const region = isSpy ? regionOf(each, binding, file) : undefined;
    if (region && regions.has(region)) return;
    if (region?.isBlockStatement()) regions.set(region, each);
  }
  const isTangled = ([region, assignment]: [NodePath, NodePath]): boolean => {
    const others = all.filter((use) => use !== assignment && isInside(use, region));
    const isInTest = statementOf(assignment).parentPath === region;
    if (!assignment.parentPath?.isExpressionStatement())
      return !isInTest || wrapped(assignment).key !== 'init' || others.length > 0;
    return isInTest && others.some((use) => startOf(use) < startOf(assignment));
  };
  if (regions.size === 0 || [...regions].some(isTangled)) return;
  const outside = all.filter((use) => ![...regions.keys()].some((each) => isInside(use, each)));
  const tidyings = outside.flatMap((use) => tidying(use, file) ?? []);
  const undoings = outside.flatMap((use) => {
    const call = tidying(use, file) && callOn(use);
    return call && undoingOf(call) ? [methodOf(call)] : [];
  });
  const lastOf = (region: NodePath): NodePath => children(region, 'body').at(-1) as NodePath;
  const canUndo = ([region, assignment]: [NodePath, NodePath]): boolean =>
    statementOf(assignment).parentPath === region && !t.isReturnStatement(lastOf(region).node);
  if (undoings.length > 0 && ![...regions].every(canUndo)) return;
  for (const [region, assignment] of regions) {
    const own = declareIn(region, assignment, name, file);
    edits.add('after', lastOf(region), () => undoings.map((method) => `${own}.${method}()`));
  }
  if (tidyings.length < outside.length) return;
  for (const statement of new Set(tidyings)) edits.rewrite(statement, () => []);
  edits.removeDeclarator(binding.path);
}

export const spyVariables: Preparation = (file) => {
  const variables = file.sites.flatMap(({ kind, stays, path }) => {
    const { key, parentPath } = chainFrom(path).whole;
    const isAssigned = kind === 'spy' && stays && key === 'right';
    return (isAssigned && bindingOf(child(parentPath as NodePath, 'left'))) || [];
  });
  for (const binding of new Set(variables)) {
    const isPlain = binding.constantViolations.every((each) => each.isAssignmentExpression());
    if (isPlain && binding.path.isVariableDeclarator() && !isAlias(binding, file))
      split(binding, file);
    if (!file.edits.isEmpty) return;
  }
};

// A variable that holds `f.mock.calls` gives way to that expression, so that each use reads the list anew.

import type { NodePath } from '@babel/core';
import { isName } from '../source/aliases';
import { bindingOf, child, children, keyOf, meansSameAt, rootOf, wrapped } from '../source/syntax';
import type { Preparation } from '../source/test-file';

export const keptCalls: Preparation = ({ sites, edits }) => {
  for (const { kind, stays, path, subject } of sites) {
    const { key, parentPath } = wrapped(path);
    if (kind !== 'check' || !stays || key !== 'init' || !subject || !isName(subject)) continue;
    const declarator = parentPath as NodePath;
    const id = child(declarator, 'id');
    const [taken, more] = id.isObjectPattern() ? children(id, 'properties') : [];
    const field = keyOf(taken ?? path);
    if (more || field !== 'calls' || (taken && keyOf(path) !== 'mock')) continue;
    const binding = bindingOf(taken ? child(taken, 'value') : id);
    const writes = bindingOf(rootOf(subject))?.constantViolations ?? [];
    const isSteady = writes.every((each) => each.getFunctionParent() !== path.getFunctionParent());
    const canName = (use: NodePath): boolean => use.key !== 'value' && meansSameAt(subject, use);
    if (!binding?.constant || !isSteady || !binding.referencePaths.every(canName)) continue;
    const text = edits.text(path) + (taken ? '.calls' : '');
    for (const use of binding.referencePaths) edits.replace(use.node, () => text);
    edits.removeDeclarator(declarator);
  }
};

// A variable that only gives a function a mock's type, or holds its spy, is replaced by what it names.

import { types as t, type NodePath, type types as T } from '@babel/core';
import { chainFrom, startOfChain } from './chains';
import { argumentsOf, bindingOf, child, isInside, isMember, keyOf, meansSameAt } from './syntax';
import { originOf, rootOf, runnerMethod, startOf, stringOf, unwrap, valuesOf } from './syntax';
import { isCall, loadedBy, methodOf, type Binding } from './syntax';
import type { TestFile } from './test-file';

/** Whether an expression gives the same thing each time, and does nothing else. */
export function isName(path: NodePath): boolean {
  const bare = unwrap(path);
  if (bare.isIdentifier() || loadedBy(bare) !== undefined) return true;
  if (methodOf(bare) === 'getPrototypeOf') return argumentsOf(bare).every(isName);
  if (!isMember(bare)) return false;
  const key = child(bare, 'property');
  return (
    isName(child(bare, 'object')) && (key.isLiteral() || keyOf(bare) !== undefined || isName(key))
  );
}

/** What a value stands for: a spy's `jest.spyOn(...)`, or the name under a cast. */
function referentOf(value: NodePath): NodePath | undefined {
  const start = startOfChain(value);
  if (runnerMethod(start) === 'spyOn') return start;
  return isName(start) && !loadedBy(start) ? start : undefined;
}

/** A text that is the same for two expressions only if they name the same thing. */
export function identityOf(path: NodePath, file: TestFile, depth = 0): string {
  const bare = unwrap(path);
  const textOf = ({ node }: NodePath): string => file.source.slice(node.start ?? 0, node.end ?? 0);
  const memberOf = (object: NodePath, key: string): string =>
    `${identityOf(object, file, depth)}.${key}`
      .replace('#.default.', '#.')
      .replace(/^@?(?:globalThis|global|window)\./, '');
  const [object, key] = isCall(bare) ? argumentsOf(bare) : [];
  const method = runnerMethod(bare);
  if (method?.startsWith('stub') && object) return `${method} ${textOf(object)}`;
  if (method && object && key) return memberOf(object, stringOf(key) ?? textOf(key));
  if (isMember(bare))
    return memberOf(child(bare, 'object'), keyOf(bare) ?? textOf(child(bare, 'property')));
  const origin = originOf(bare);
  if (origin) return [`${origin.module.replace(/^node:/, '')}#`, ...origin.keys].join('.');
  const binding = bindingOf(bare);
  if (!binding) return textOf(bare);
  const referents = depth < 5 ? valuesOf(binding).map((each) => each && referentOf(each)) : [];
  const all = new Set(referents.map((each) => each && identityOf(each, file, depth + 1)));
  return (all.size === 1 && [...all][0]) || `${textOf(bare)}@${binding.identifier.start}`;
}

/** Whether a variable that `name` starts with keeps its value for as long as the alias is used. */
function staysPut(name: NodePath, alias: Binding, file: TestFile): boolean {
  const root = bindingOf(rootOf(name));
  const fn = name.getFunctionParent() ?? file.program;
  return (root?.constantViolations ?? []).every((write) =>
    isInside(write, fn)
      ? startOf(write) < startOf(name)
      : alias.scope.path === fn ||
        !isInside(write, alias.scope.path) ||
        file.blocks.placesOf(write).every(({ kind }) => kind !== 'test'),
  );
}

/** The variable that an expression is put in, as a statement of its own. */
export function variableOf({ key, parentPath }: NodePath): Binding | undefined {
  const parent = parentPath as NodePath;
  const statement = parent.parentPath as NodePath;
  if (key === 'init' && statement.inList) return bindingOf(child(parent, 'id'));
  const isAssigned = key === 'right' && parent.isAssignmentExpression({ operator: '=' });
  const isAlone = statement.isExpressionStatement() || parent.key === 'body';
  return isAssigned && isAlone ? bindingOf(child(parent, 'left')) : undefined;
}

/** Whether every use of a variable can be replaced by the one thing that it is given. */
export function isAlias(binding: Binding, file: TestFile): boolean {
  const values = valuesOf(binding);
  const referents = values.map((value) => value && variableOf(value) && referentOf(value));
  const [first] = referents;
  const declaration = binding.path.parent as T.VariableDeclaration;
  if (!first || !binding.path.parentPath?.inList) return false;
  if (declaration.declarations.some((each) => each.init) && declaration.declarations.length > 1)
    return false;
  return referents.every((referent) => {
    if (!referent || referent.type !== first.type) return false;
    if (identityOf(referent, file) !== identityOf(first, file)) return false;
    const names = runnerMethod(referent) ? argumentsOf(referent) : [referent];
    const uses = binding.referencePaths;
    return names.every(
      (name) =>
        stringOf(name) !== undefined ||
        (isName(name) &&
          bindingOf(rootOf(name)) !== binding &&
          staysPut(name, binding, file) &&
          uses.every((use) => meansSameAt(name, use))),
    );
  });
}

/** Whether a constant is a copy of a function from before the spy on it. */
export function isCopyOf({ constant, path }: Binding, spy: NodePath, file: TestFile): boolean {
  if (!constant || !path.isVariableDeclarator() || startOf(path) > startOf(spy)) return false;
  const init = child(path, 'init');
  return isMember(init) && identityOf(init, file) === identityOf(spy, file);
}

const inlined = new WeakMap<T.Node, Set<Binding>>();

function removeDeclarator(binding: Binding, file: TestFile): void {
  const { path } = binding;
  const declaration = path.parent as T.VariableDeclaration;
  const known = inlined.get(declaration);
  const gone = (known ?? new Set()).add(binding);
  inlined.set(declaration, gone);
  if (known || (path.node as T.VariableDeclarator).init) return;
  file.edits.rewrite(path, () => {
    const kept = declaration.declarations
      .filter((each) => ![...gone].some((one) => one.path.node === each))
      .map((each) => file.edits.text(each));
    return kept.length > 0 ? [`${declaration.kind} ${kept.join(', ')}`] : [];
  });
}

/** Replaces a variable's uses, and takes out a declaration that gives it no value. */
export function inline(binding: Binding, text: () => string, file: TestFile): void {
  if (inlined.get(binding.path.parent)?.has(binding)) return;
  removeDeclarator(binding, file);
  file.names.release(binding);
  for (const { node, parent } of binding.referencePaths) {
    const isShorthand = t.isObjectProperty(parent) && parent.shorthand;
    file.edits.replace(node, () => (isShorthand ? `${binding.identifier.name}: ` : '') + text());
  }
}

/** Whether a spy's variable is used only by lines that stub it, check it or clear it. */
export const isOnlyOperatedOn = (binding: Binding, file: TestFile): boolean =>
  binding.referencePaths.every(
    (use) =>
      chainFrom(use).links.length > 0 ||
      file.sites.some(({ subject }) => subject && unwrap(subject) === use),
  );

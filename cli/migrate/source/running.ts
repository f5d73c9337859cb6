// Where a block may run the code under test. What comes before that cannot have called a mock.

import { types as t, type NodePath, type types as T } from '@babel/core';
import type { Block } from './blocks';
import {
  bindingOf,
  child,
  isCall,
  isInside,
  methodOf,
  originOf,
  rootOf,
  usesOfFunction,
} from './syntax';
import { runnerMethod, startOf } from './syntax';
import type { TestFile } from './test-file';

const INERT_GLOBAL =
  /^(?:JSON|Object|Array|Promise|\w*Error|Date|Buffer|Map|Set|String|Number|Symbol|URL|Math|RegExp|expect|require)$/;
const INERT_METHOD = /^(?:to[A-Z]|mock[A-Z]|then[A-Z]|(?:when)?[cC]alledWith$|join$|trim$)/;

function isInert(call: NodePath, file: TestFile): boolean {
  if (file.claimed.has(call.node) || file.blocks.declares(call)) return true;
  const method = runnerMethod(call);
  if (method !== undefined) return !/^(?:advance|run|wait|isolate)/.test(method);
  if (INERT_METHOD.test(methodOf(call) ?? '')) return true;
  const root = rootOf(child(call, 'callee'));
  const module = originOf(root)?.module;
  if (module !== undefined) return /^(?:(?:node:)?(?:path|url)|vitest|@jest\/.*)$/.test(module);
  return root.isIdentifier() && !bindingOf(root) && INERT_GLOBAL.test(root.node.name);
}

const found = new WeakMap<T.Node, NodePath[]>();

/** The expressions of a block that may run the code under test. */
export function codeIn({ body }: Block, file: TestFile): NodePath[] {
  const known = found.get(body.node);
  if (known) return known;
  const code: NodePath[] = body.isFunction() || body.isProgram() ? [] : [body];
  body.traverse({
    enter(path) {
      if (path.isFunction()) return path.skip();
      const isMade = isCall(path) || t.isNewExpression(path.node);
      if (isMade ? !isInert(path, file) : path.isAwaitExpression()) code.push(path);
      // A matcher such as toThrow runs the function that it is given.
      else if (isMade && /^toThrow/.test(methodOf(path) ?? '')) code.push(path);
    },
  });
  found.set(body.node, code);
  return code;
}

/** The calls in a line's own arguments, and of the function that holds it, do not count. */
const isApart = (code: NodePath, at: NodePath): boolean =>
  !isInside(at, code) && !isInside(code, at);

export const runsCodeBefore = (block: Block, at: NodePath, file: TestFile): boolean =>
  codeIn(block, file).some((code) => startOf(code) < startOf(at) && isApart(code, at));

export const runsCodeAfter = (block: Block, at: NodePath, file: TestFile): boolean =>
  codeIn(block, file).some((code) => startOf(code) > startOf(at) && isApart(code, at));

/** The hooks that have run for a test by the time that a block of it starts. */
export function hooksBefore(block: Block, file: TestFile): Block[] {
  const hooks = file.blocks.hooksOf(block.parent, 'beforeEach');
  if (block.kind === 'beforeEach') return hooks.slice(0, hooks.indexOf(block));
  return block.kind === 'test' || block.kind === 'afterEach' ? hooks : [];
}

/** Whether a test may have made calls by the time that it gets to a line. */
export function followsCode(path: NodePath, file: TestFile): boolean {
  // In a function of the file, the line may come after that function's own calls.
  const helper = path.getFunctionParent();
  const isHelper = helper && !file.blocks.ofBody(helper);
  if (isHelper && runsCodeBefore({ kind: 'test', body: helper, parent: undefined }, path, file))
    return true;
  return file.blocks
    .usesOf(path)
    .some(
      ({ block, at }) =>
        runsCodeBefore(block, at, file) ||
        hooksBefore(block, file).some((hook) => codeIn(hook, file).length > 0),
    );
}

/** Whether calls may be on record before any test starts. A test sees those too. */
export function hasSuiteCalls(file: TestFile): boolean {
  const { all, file: top } = file.blocks;
  const isSuiteLevel = ({ kind }: Block): boolean => kind === 'suite' || kind === 'beforeAll';
  return (
    file.names.wanted.some(({ name }) => name === 'beforeImports') ||
    [top, ...all.filter(isSuiteLevel)].some((block) => codeIn(block, file).length > 0)
  );
}

/** Whether nothing uses an expression's value. */
export function isDiscarded(path: NodePath, file: TestFile): boolean {
  const parent = path.parentPath as NodePath;
  if (parent.isExpressionStatement()) return true;
  if (parent.isAwaitExpression()) return isDiscarded(parent, file);
  const fn = parent.isReturnStatement() ? parent.getFunctionParent() : parent;
  const isLast = parent.isReturnStatement()
    ? parent.parentPath.parentPath === fn
    : path.key === 'body';
  if (!fn?.isFunction() || !isLast) return false;
  if (file.blocks.ofBody(fn)) return true;
  if (fn.listKey === 'arguments') return methodOf(fn.parentPath) === 'forEach';
  const isCalledAlone = (use: NodePath): boolean =>
    use.key === 'callee' && use.parentPath?.parentPath?.isExpressionStatement() === true;
  return usesOfFunction(fn)?.every(isCalledAlone) ?? false;
}

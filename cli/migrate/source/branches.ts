// A chain of jest-when, vitest-when, `vi.when` or `whenCalledWith`, as its answers in the order in which
// that library tries them.

import { types as t, type NodePath } from '@babel/core';
import { outcomeOf, type Outcome } from './chains';
import { argumentsOf, callOn, child, children, keyOf, methodOf, originOf } from './syntax';
import { printed, runnerMethod, stringOf } from './syntax';
import type { TestFile } from './test-file';

export type Dialect = 'jest-when' | 'vitest-when' | 'vi.when' | 'whenCalledWith';

/** An outcome, and the `calledWith` that it is for. */
export type Branch = Outcome & { condition: NodePath | undefined };

export interface WhenChain {
  branches: Branch[];
  last: NodePath;
  /** A call that matches no branch throws. */
  isStrict: boolean;
  /** A call may have more arguments than its branch names. */
  takesMore: boolean;
  stays: string | undefined;
}

const VERBS: Record<string, Outcome['verb']> = {
  thenReturn: 'returns',
  thenResolve: 'resolves',
  thenReject: 'rejects',
  thenThrow: 'throws',
  thenDo: 'does',
  defaultReturnValue: 'returns',
  defaultResolvedValue: 'resolves',
  defaultRejectedValue: 'rejects',
  defaultImplementation: 'does',
};

/** Each of these answers takes a line. */
const MOST_TIMES = 5;

/** What a call takes from jest-when or vitest-when. */
export function libraryName(call: NodePath): string | undefined {
  const origin = originOf(child(call, 'callee'));
  return /^(?:jest|vitest)-when$/.test(origin?.module ?? '') ? origin?.keys.join('.') : undefined;
}

/** Whose chain a call starts, if it starts one. */
export function dialectOf(call: NodePath): Dialect | undefined {
  if (methodOf(call) === 'whenCalledWith') return 'whenCalledWith';
  if (runnerMethod(call) === 'when') return 'vi.when';
  if (libraryName(call) !== 'when' || call.listKey === 'arguments') return undefined;
  return originOf(child(call, 'callee'))?.module as Dialect;
}

export const argumentsKey = ({ condition }: Branch): string =>
  condition ? argumentsOf(condition).map(printed).join() : '*';

interface Options {
  times?: number;
  isStrict?: boolean;
  takesMore?: boolean;
}

/** Gives `undefined` for options that have no equal. */
function readOptions(path: NodePath | undefined): Options | undefined {
  if (path && !path.isObjectExpression()) return undefined;
  const options: Options = {};
  for (const property of path ? children(path, 'properties') : []) {
    if (!property.isObjectProperty()) return undefined;
    const [key, value] = [keyOf(property), child(property, 'value')];
    if (key === 'times' && t.isNumericLiteral(value.node) && value.node.value <= MOST_TIMES)
      options.times = value.node.value;
    else if (key === 'ignoreExtraArgs' && t.isBooleanLiteral(value.node))
      options.takesMore = value.node.value;
    else if (key === 'onUnmatched' && stringOf(value))
      options.isStrict = stringOf(value) === 'throw';
    else return undefined;
  }
  return options;
}

/** The answers that one link gives, first to last. */
function outcomesOf(link: NodePath, dialect: Dialect, own: Options): Outcome[] | undefined {
  const method = methodOf(link) ?? '';
  const args = argumentsOf(link);
  const verb = VERBS[method.replace(/Once$/, '')];
  if (!verb) return args.length > 1 ? undefined : [outcomeOf(link) ?? []].flat();
  const options = dialect === 'vi.when' ? readOptions(args[1]) : own;
  if (!options || args.some((each) => each.isSpreadElement())) return undefined;
  const values = dialect === 'vitest-when' && args.length > 0 ? args : [args[0]];
  return values.flatMap((value, index) => {
    const isOnce = !!options.times || method.endsWith('Once') || index < values.length - 1;
    return Array<Outcome>(options.times ?? 1).fill({ verb, isOnce, call: link, value });
  });
}

export function readChain(start: NodePath, dialect: Dialect, file: TestFile): WhenChain {
  const options = dialect === 'whenCalledWith' ? {} : readOptions(argumentsOf(start)[1]);
  const chain: WhenChain = {
    branches: [],
    last: start,
    isStrict: options?.isStrict ?? false,
    takesMore: options?.takesMore ?? false,
    stays: options ? undefined : 'its options have no equal',
  };
  let condition = dialect === 'whenCalledWith' ? start : undefined;
  // Under Vitest, of two answers for one `calledWith` the later is tried first.
  let firstOfCondition = 0;
  for (let link = callOn(start); link; link = callOn(link)) {
    file.claim((chain.last = link));
    const method = methodOf(link) ?? '';
    if (/^(?:expectC|c)alledWith$/.test(method)) {
      [condition, firstOfCondition] = [link, chain.branches.length];
      chain.isStrict ||= method === 'expectCalledWith';
      continue;
    }
    const outcomes = outcomesOf(link, dialect, options ?? {});
    if (!outcomes?.length) chain.stays ??= `${method} has no equal as it is written here`;
    const own = method.startsWith('default') ? undefined : condition;
    const added = (outcomes ?? []).map((each) => ({ ...each, condition: own }));
    chain.branches.splice(dialect.startsWith('vi') ? firstOfCondition : Infinity, 0, ...added);
  }
  if (chain.branches.length === 0) chain.stays ??= 'it gives no answer, so it has no effect';
  return chain;
}

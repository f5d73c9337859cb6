// `f.mockReturnValueOnce(1).mockReturnValue(2)`: a mock function, and the answers that it is given.

import { types as t, type NodePath, type types as T } from '@babel/core';
import type { Range } from './edits';
import type { Answer } from './site';
import {
  argumentsOf,
  callOn,
  child,
  meaningOf,
  methodOf,
  receiverOf,
  runnerMethod,
} from './syntax';
import { unwrap, wrapped } from './syntax';
import type { TestFile } from './test-file';

const OUTCOMES: Record<string, Outcome['verb']> = {
  mockReturnValue: 'returns',
  mockResolvedValue: 'resolves',
  mockRejectedValue: 'rejects',
  mockImplementation: 'does',
  mockThrow: 'throws',
  mockReturnThis: 'this',
};

const UNDOINGS = { mockClear: 'clear', mockReset: 'reset', mockRestore: 'restore' } as const;

export interface Outcome {
  verb: 'returns' | 'resolves' | 'rejects' | 'throws' | 'does' | 'this';
  isOnce: boolean;
  /** The call that gives it. */
  call: NodePath;
  value: NodePath | undefined;
}

/** The outcome that one of the runner's methods gives, if it is such a method. */
export function outcomeOf(call: NodePath): Outcome | undefined {
  const method = methodOf(call) ?? '';
  const name = method.replace(/Once$/, '');
  const verb = Object.hasOwn(OUTCOMES, name) ? OUTCOMES[name] : undefined;
  return verb && { verb, isOnce: name !== method, call, value: argumentsOf(call)[0] };
}

/** Whether an expression is what `mockImplementation` is given. */
export function isHandler(path: NodePath): boolean {
  const { listKey, parentPath } = wrapped(path);
  return listKey === 'arguments' && outcomeOf(parentPath as NodePath)?.verb === 'does';
}

export function undoingOf(call: NodePath): 'clear' | 'reset' | 'restore' | undefined {
  const method = methodOf(call) ?? '';
  return Object.hasOwn(UNDOINGS, method) ? UNDOINGS[method as 'mockClear'] : undefined;
}

export const isLink = (call: NodePath): boolean =>
  methodOf(call) === 'mockName' || (outcomeOf(call) ?? undoingOf(call)) !== undefined;

/** The mock function that a chain is called on. */
export function startOfChain(path: NodePath): NodePath {
  const bare = unwrap(path);
  return isLink(bare) ? startOfChain(receiverOf(bare)) : bare;
}

export interface Chain {
  links: NodePath[];
  outcomes: Outcome[];
  /** The last link, or the function if there is none. */
  last: NodePath;
  /** The whole expression, with its casts. */
  whole: NodePath;
}

export function chainFrom(start: NodePath): Chain {
  const links: NodePath[] = [];
  for (let at = callOn(start); at && isLink(at); at = callOn(at)) links.push(at);
  const last = links.at(-1) ?? start;
  const outcomes = links.flatMap((link) => outcomeOf(link) ?? []);
  return { links, outcomes, last, whole: wrapped(last) };
}

const isUndefined = (path: NodePath | undefined): boolean =>
  !path || t.isIdentifier(unwrap(path).node, { name: 'undefined' });

/** Whether an outcome only switches the function off. */
export function isSilent({ verb, value, isOnce }: Outcome): boolean {
  if (isOnce || (verb !== 'does' && verb !== 'returns')) return false;
  if (!value || isUndefined(value)) return true;
  const bare = unwrap(value);
  if (verb !== 'does') return false;
  if (runnerMethod(bare) === 'fn') return argumentsOf(bare).length === 0;
  if (!bare.isFunction() || bare.node.async) return false;
  const body = child(bare, 'body');
  return body.isBlockStatement() ? body.node.body.length === 0 : isUndefined(body);
}

/** A call's arguments as they are written, for a line that starts where `place`'s does. */
export function argumentText(call: NodePath, place: Range, file: TestFile): string {
  const args = argumentsOf(call);
  const range = { start: args[0]?.node.start, end: args.at(-1)?.node.end };
  return args.length > 0 ? file.edits.moved(range, place) : '';
}

/** What a stub is made on. */
export interface Stubbed {
  /** `mock(f)` or `given(f(1))`, with a type argument that switches the checks off if `isLoose`. */
  head: (isLoose: boolean) => string;
  /** The object that the function is called on, if that is known. */
  receiver?: (() => string) | undefined;
  /** Whether a handler is the real function, under another name. */
  isReal?: (handler: NodePath) => boolean;
  /** The input's types did not check its outcomes. */
  isLoose?: boolean;
}

export const everyCall = (name: () => string, file: TestFile): Stubbed['head'] => {
  return (isLoose) => `${file.names.api('mock')}${isLoose ? '<any>' : ''}(${name()})`;
};

/** The class that an expression is, or that it names. */
export function classOf(value: NodePath): T.Class | undefined {
  const given = meaningOf(unwrap(value));
  const node = given && unwrap(given).node;
  return t.isClass(node) ? node : undefined;
}

/** A handler that makes an instance, since a handler is called without `new`. */
function constructing(value: NodePath, text: string, { isTypeScript }: TestFile): string {
  const { superClass, body } = classOf(value) as T.Class;
  const takesArguments =
    superClass ??
    body.body.some(
      (each) => t.isClassMethod(each, { kind: 'constructor' }) && each.params.length > 0,
    );
  if (takesArguments)
    return `(...args${isTypeScript ? ': unknown[]' : ''}) => Reflect.construct(${text}, args)`;
  return `() => new ${value.isIdentifier() ? text : `(${text})`}()`;
}

/** One outcome as a statement of ours. */
export function stubLine(outcome: Outcome, on: Stubbed, place: Range, file: TestFile): string {
  const { verb, value, isOnce, call } = outcome;
  const line = (isLoose: boolean, ending: string): string =>
    `${on.head(isLoose)}${isOnce ? '.once()' : ''}${ending}`;
  const text = (): string => (value ? file.edits.moved(value.node, place) : 'undefined');
  let ending = (): string => `.${verb}(${text()})`;
  if (verb === 'this') {
    const self = `function (${file.isTypeScript ? 'this: unknown' : ''}) { return this; }`;
    ending = () => (on.receiver ? `.returns(${on.receiver()})` : `.does(${self})`);
  } else if (verb === 'does' && value && on.isReal?.(value)) ending = () => '.callsOriginal()';
  else if (verb === 'does' && value && classOf(value))
    ending = () => `.does(${constructing(value, text(), file)})`;
  else if (verb === 'resolves' && !value) ending = () => '.resolves()';
  else if (verb === 'does' && isSilent({ ...outcome, isOnce: false }) && !value?.isFunction())
    ending = () => '.returns(undefined)';
  const forms = [() => line(false, ending()), () => line(true, ending())];
  const bare = value && unwrap(value);
  const mayBePart = bare?.isObjectExpression() || bare?.isArrayExpression() || bare?.isIdentifier();
  if (mayBePart && (verb === 'returns' || verb === 'resolves'))
    forms.splice(1, 0, () => line(false, `.${verb}(${file.names.api('partial')}(${text()}))`));
  return file.typed(call, forms, { isLoose: on.isLoose ?? false });
}

/** The outcome of a chain that answers every later call. */
export function answerOf(outcomes: Outcome[], on: Stubbed, file: TestFile): Answer | undefined {
  const outcome = outcomes.findLast(({ isOnce }) => !isOnce);
  return (
    outcome && {
      parts: outcome.value && !isSilent(outcome) ? [outcome.value] : [],
      isSilent: isSilent(outcome),
      write: (place) => [stubLine(outcome, on, place.node, file)],
    }
  );
}

/** The answers of a `fn`, the function that it is given first. */
export function outcomesOfFn(call: NodePath): Outcome[] {
  const [value] = argumentsOf(call);
  const first: Outcome[] = value ? [{ verb: 'does', isOnce: false, call, value }] : [];
  const all = [...first, ...chainFrom(call).outcomes];
  const last = all.findLast(({ isOnce }) => !isOnce);
  return all.filter((each) => each.isOnce || (each === last && !isSilent(each)));
}

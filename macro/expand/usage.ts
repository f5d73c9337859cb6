// Checks, before anything is changed, that each macro name is used as it can be.

import type { NodePath, types as T } from '@babel/core';
import type { Verb } from '../../src/api/options';
import { checkOptionName, OPTION_NAMES, readOptions } from '../../src/api/options';
import { isWrittenCall, readCall, readCallee, seenThrough } from '../decompose';
import { barePath, buildError, isWrapper, staticKey, textOf, wrappedPath } from '../syntax';
import { commandInput } from './commands';
import type { Reference } from './imports';
import { callsOf, hopTo, UNCHAINED } from './links';
import type { CallName, VerbName } from './names';
import { CALLS, isVerb, VERBS } from './names';
import { checkOutcome, WITH_OUTCOME } from './outcome';

/** A macro name that is called. */
export interface Use {
  readonly name: VerbName | CallName;
  readonly call: NodePath<T.CallExpression>;
  readonly args: NodePath[];
}

/** Checks what it can of options that are written as a literal. */
export function checkLiteralOptions(verb: Verb, wrapped: NodePath): void {
  const options = barePath(wrapped);
  const atFault = (path: NodePath, check: () => unknown): void => {
    try {
      check();
    } catch (error) {
      throw buildError(path, (error as Error).message);
    }
  };
  // A variable may hold something else by the time that the line runs.
  const literalValue = (path: NodePath): { value: unknown } | undefined => {
    let hasName = path.isIdentifier();
    path.traverse({ ReferencedIdentifier: () => void (hasName = true) });
    const { confident, value } = path.evaluate() as { confident: boolean; value: unknown };
    return confident && !hasName ? { value } : undefined;
  };
  if (!options.isObjectExpression()) {
    const literal = literalValue(options);
    if (literal) atFault(options, () => readOptions(verb, literal.value));
    return;
  }
  for (const property of options.get('properties')) {
    const name = property.node.type === 'SpreadElement' ? undefined : staticKey(property.node);
    if (name === undefined) continue;
    const literal = property.isObjectProperty() ? literalValue(property.get('value')) : undefined;
    atFault(property, () => {
      checkOptionName(verb, name);
      if (literal) readOptions(verb, { [name]: literal.value });
    });
  }
}

/** The arguments of a verb that name a target. */
export function subjectsOf({ name, args }: Use): NodePath[] {
  if (!isVerb(name)) return [];
  return name === 'assertCalledInOrder' ? args : args.slice(0, 1);
}

function checkSubject(name: VerbName, subject: NodePath): void {
  const { takes, example } = VERBS[name];
  if (takes === 'object') return;
  const isNamed = readCallee(seenThrough(subject)) !== undefined;
  if (takes === 'call' && isNamed) {
    const text = textOf(subject);
    const instead = name === 'given' ? `mock(${text})` : `${name}(${text}(...any))`;
    const hint = name === 'callOriginal' ? '' : ` For any arguments, write ${instead}.`;
    const forValue = name === 'given' ? ` For a value, write override(${text}, value).` : '';
    throw buildError(
      subject,
      `${name} takes a call, written out as in ${example}.${hint}${forValue}`,
    );
  }
  if (takes === 'call' || (takes === 'either' && !isNamed))
    readCall(subject, `${name} takes`, example, hopTo);
  else if (!isNamed) {
    const hint =
      name === 'mock' && isWrittenCall(subject)
        ? ` To match arguments, write given(${textOf(subject)}).`
        : '';
    throw buildError(subject, `${name} takes a name, with no call, as in ${example}.${hint}`);
  }
}

function shapeOf(name: VerbName | CallName): readonly [number, number, string] {
  if (!isVerb(name)) return CALLS[name];
  const { takes, more, example } = VERBS[name];
  return [takes === 'function or nothing' ? 0 : name === 'stubWith' ? 2 : 1, 1 + more, example];
}

/** Checks the use of a name that must be called. */
export function readUse(reference: Reference): Use {
  const name = reference.name as VerbName | CallName;
  const [least, most, example] = shapeOf(name);
  const callee = wrappedPath(reference.path);
  const call = callee.parentPath;
  if (!call?.isCallExpression() || callee.key !== 'callee') {
    throw buildError(
      reference.path,
      `${name} is a macro, so it cannot be used as a value. Call it, as in ${example}.`,
    );
  }
  const args = call.get('arguments') as NodePath[];
  const spread = args.find((arg) => arg.isSpreadElement());
  if (spread)
    throw buildError(
      spread,
      `${name} is a macro, so its arguments must be written out, as in ${example}.`,
    );
  if (args.length < least || args.length > most) {
    const fault = args.length < least ? 'is missing an argument' : 'has an argument too many';
    throw buildError(args[most] ?? call, `${name} ${fault}. Write it as in ${example}.`);
  }
  const use = { name, call, args };
  for (const subject of subjectsOf(use)) checkSubject(name as VerbName, subject);
  if (WITH_OUTCOME.includes(name)) checkOutcome(name, call);
  if (Object.hasOwn(OPTION_NAMES, name) && args[1]) checkLiteralOptions(name as Verb, args[1]);
  return use;
}

/** The calls whose arguments are patterns. */
export function patternCalls(uses: readonly Use[]): Set<T.Node> {
  return new Set(
    uses.flatMap((use) => {
      if (use.name === 'partial') return use.call.node;
      if (UNCHAINED.includes(use.name)) return [];
      return subjectsOf(use)
        .flatMap(callsOf)
        .map(({ call: { node } }) =>
          node.type === 'TaggedTemplateExpression' ? node.quasi : node,
        );
    }),
  );
}

/** Checks that `any` stands where a pattern can: as an argument, element or field of one, at any depth. */
export function checkWildcard(
  { name, path }: Reference,
  calls: ReadonlySet<T.Node>,
  uses: ReadonlySet<T.Node>,
): void {
  const spread = wrappedPath(path).parentPath;
  let isDirect = true;
  for (let at = path; at.parentPath; at = at.parentPath) {
    const { parent, key, listKey } = at;
    const isArgument = listKey === 'arguments';
    if ((isArgument || listKey === 'expressions') && calls.has(parent)) {
      if (isDirect || !spread?.isSpreadElement()) return;
      throw buildError(
        spread,
        `...${name} must stand in the pattern itself, not inside another expression.`,
      );
    }
    const isStructure =
      isWrapper(parent) ||
      ['ArrayExpression', 'ObjectExpression', 'SpreadElement'].includes(parent.type) ||
      (parent.type === 'ObjectProperty' && key === 'value');
    // `expect.objectContaining({ id: any })` and `new Map([[key, any]])` carry it along as a value.
    const isCarried =
      (isArgument && !uses.has(parent)) ||
      (parent.type === 'ConditionalExpression' && key !== 'test');
    if (!isStructure && !isCarried) break;
    isDirect &&= isStructure || (key === 0 && commandInput(at.parentPath) !== undefined);
  }
  throw buildError(
    path,
    `${name} is a pattern, so it can only be an argument, element or field of a written call, ` +
      `as in given(Api.fetch(${name})), or of partial(...).`,
  );
}

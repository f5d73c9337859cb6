// `jest.fn()` becomes `spyOf()`, and its answers become stubs beside it.

import { types as t, type NodePath, type types as T } from '@babel/core';
import { isName } from '../source/aliases';
import { answerOf, chainFrom, classOf, everyCall, outcomesOfFn, stubLine } from '../source/chains';
import type { Chain, Outcome, Stubbed } from '../source/chains';
import { addEarly, dissolvedCallAround, isHoisted, lateNameIn } from '../source/loading';
import { capitalised } from '../source/names';
import type { Site } from '../source/site';
import { hasRoomBeside, statementOf } from '../source/statements';
import {
  argumentsOf,
  bindingOf,
  child,
  children,
  keyOf,
  methodOf,
  receiverOf,
} from '../source/syntax';
import { printed, runnerMethod, unwrap, wrapped } from '../source/syntax';
import type { Rule, TestFile } from '../source/test-file';

function typeArgument({ node }: NodePath, file: TestFile): string {
  const { typeParameters, typeArguments } = node as T.CallExpression;
  const [first, second] = (typeParameters ?? typeArguments)?.params ?? [];
  if (!first || t.isTSAnyKeyword(first)) return '';
  const text = (type: T.Node): string => file.edits.text(type);
  if (second) return `<(...args: ${text(second)}) => ${text(first)}>`;
  return /^TS(?:FunctionType|TypeQuery|TypeReference|IndexedAccess)/.test(first.type)
    ? `<${text(first)}>`
    : '';
}

/** The name that a value has once its statement has run, as `api.get` after `const api = { get: value }`. */
function nameAfter(
  value: NodePath,
  file: TestFile,
  keys: string[] = [],
): (() => string) | undefined {
  const { key, parentPath } = wrapped(value);
  const parent = parentPath as NodePath;
  const around = dissolvedCallAround(value);
  if (around && (key === 'body' || parent.isReturnStatement()))
    return runnerMethod(around) === 'hoisted' ? nameAfter(around, file, keys) : undefined;
  if (key === 'value' && parent.isObjectProperty()) {
    const name = keyOf(parent);
    const mayBeReplaced = parent.getAllNextSiblings().some((each) => each.isSpreadElement());
    if (name === undefined || mayBeReplaced) return undefined;
    return nameAfter(parent.parentPath, file, [name, ...keys]);
  }
  const isDeclared = key === 'init' && parent.isVariableDeclarator();
  const isAssigned = key === 'right' && parent.isAssignmentExpression({ operator: '=' });
  if (!isDeclared && !isAssigned) return undefined;
  const statement = parent.parentPath;
  if (!statement.isStatement() || statement.isReturnStatement() || statement.key === 'init')
    return undefined;
  let [holder, rest] = [child(parent, isDeclared ? 'id' : 'left'), keys];
  if (holder.isObjectPattern()) {
    const property = children(holder, 'properties').find((each) => keyOf(each) === keys[0]);
    [holder, rest] = [property ? child(property, 'value') : holder, keys.slice(1)];
  }
  if (!isName(holder)) return undefined;
  const { node } = holder;
  const root = (): string => (t.isIdentifier(node) ? node.name : file.edits.text(node));
  return () => rest.reduce((text, name) => file.member(text, name), root());
}

/** A function of the same behaviour, for a mock that nothing stubs again or checks. */
function asFunction(site: Site, outcomes: Outcome[], file: TestFile): (() => string) | undefined {
  const [{ verb, value, isOnce }, more] = outcomes as [Outcome, Outcome?];
  const isUsed = file.groupOf(site).some(({ kind }) => kind !== 'fn' && kind !== 'type');
  if (more || isOnce || isUsed || file.context.plan.isLiteral) return undefined;
  const { whole } = chainFrom(site.path);
  const isClass = verb === 'does' && value?.isClassExpression() === true;
  const holder = whole.key === 'init' ? printed(child(whole.parentPath as NodePath, 'id')) : '';
  if (
    !isClass &&
    /^[A-Z]|^default$/.test(
      holder || (whole.key === 'value' && keyOf(whole.parentPath as NodePath)) || '',
    )
  )
    return undefined;
  if (
    !/^(?:value|init|right|body|argument|\d+)$/.test(String(whole.key)) ||
    whole.parentPath?.isBinary()
  )
    return undefined;
  const isEarly = !site.path.getFunctionParent() || dissolvedCallAround(site.path);
  if (value && isEarly && lateNameIn(value, file)) return undefined;
  const bare = value && unwrap(value);
  const text = (): string => (value ? file.edits.moved(value.node, whole.node) : 'undefined');
  if (verb === 'does') return isClass || bare?.isFunction() ? text : undefined;
  // A function makes its result anew at each call, so only what has no identity will do.
  const isFixed =
    !bare || (bare.isLiteral() && !bare.isTemplateLiteral()) || bindingOf(bare)?.constant;
  if (!isFixed && printed(bare) !== 'undefined') return undefined;
  if (verb === 'returns') return () => `() => ${text()}`;
  return verb === 'resolves' ? () => `async () => ${text()}` : undefined;
}

function rewrite(site: Site, { links, whole, last }: Chain, file: TestFile): void {
  const { edits, names } = file;
  const outcomes = outcomesOfFn(site.path);
  const label = argumentsOf(links.find((link) => methodOf(link) === 'mockName') ?? site.path)[0];
  const hasLabel = label && label.parentPath !== site.path;
  const made = (type: string): string =>
    `${names.api('spyOf')}${type}(${hasLabel ? edits.text(label) : ''})`;
  const forms = [() => made(typeArgument(site.path, file)), () => made('<any>')];
  // A class's spy meets the compiler only where it is constructed.
  const flows = outcomes.some(({ value }) => value && classOf(value));
  const spy = (): string => file.typed(child(site.path, 'callee.property'), forms, { flows });
  const around = dissolvedCallAround(site.path);
  const isEarly = around !== undefined && isHoisted(around);
  // What the imports call as they load is on record only for a function that is named by then.
  const isWatched =
    isEarly &&
    file.groupOf(site).some(({ kind }) => kind === 'check') &&
    file.context.plan.isLiteral;
  if (outcomes.length === 0 && !isWatched) return edits.replace(last.node, spy);

  const bare = outcomes.length > 0 ? asFunction(site, outcomes, file) : undefined;
  const isCast = whole !== last && !last.parentPath?.isParenthesizedExpression();
  const plain = bare && isCast ? (): string => `(${bare()})` : bare;
  if (plain && !hasRoomBeside(site.path)) return edits.replace(last.node, plain);
  if (plain && file.formAt(child(last, 'callee'), 2) === 0)
    return edits.replace(last.node, () => file.marked(child(last, 'callee'), 2, plain(), true));

  const anchor = around ?? whole;
  const place = statementOf(anchor);
  // A member may not be there by the type of its holder. Then the mock gets a constant.
  const runner = receiverOf(site.path);
  const member =
    whole.key === 'value' && file.formAt(runner, 2) > 0 ? undefined : nameAfter(whole, file);
  let name =
    member && whole.key === 'value'
      ? (): string => file.marked(runner, 2, member(), false)
      : member;
  const side = name ? 'after' : 'before';
  const holder =
    whole.key === 'value' && name && nameAfter(whole.parentPath?.parentPath as NodePath, file);
  if (name) edits.replace(last.node, spy);
  else {
    const key = (whole.key === 'value' && keyOf(whole.parentPath as NodePath)) || 'function';
    const word = key.replace(/\W/g, '');
    const constant = names.fresh(`mock${capitalised(word)}`);
    name = () => constant;
    edits.replace(last.node, name);
    edits.add('before', anchor, () => [`const ${constant} = ${spy()}`]);
  }
  const on: Stubbed = { head: everyCall(name, file), receiver: holder || undefined };
  const subject = name;
  const lines = (): string[] =>
    outcomes.length > 0
      ? outcomes.map((each) =>
          stubLine(each, on, place.isExpression() ? place.parent : place.node, file),
        )
      : [`${names.api('spy')}(${subject()})`];
  if (isEarly && outcomes.every(({ value }) => !value || !lateNameIn(value, file)))
    addEarly(anchor, lines, file);
  else edits.add(side, anchor, lines);
}

export const fn: Rule = (file) =>
  file.claimCalls('fn').map((path) => {
    const chain = chainFrom(path);
    for (const link of chain.links) file.claim(link);
    const outcomes = outcomesOfFn(path);
    const site: Site = {
      kind: 'fn',
      path,
      key: file.doubles.made(chain.last),
      answer: answerOf(outcomes, { head: () => '' }, file),
      hasOnce: outcomes.some(({ isOnce }) => isOnce),
      mustStay: () =>
        outcomes.length === 0 || hasRoomBeside(path) || asFunction(site, outcomes, file)
          ? undefined
          : 'there is no place here for the statement that stubs it',
      rewrite: () => rewrite(site, chain, file),
    };
    return site;
  });

// Builds the object that the runtime knows as `Written`.

import type { NodePath, types as T } from '@babel/core';
import { objectOf, t } from '../babel-api';
import type { Callee } from '../decompose';
import { isWrittenCall, originOf, readCall, readCallee, seenThrough } from '../decompose';
import { barePath, chainOf, staticKey, textOf } from '../syntax';
import { aside, setOutcomeAside } from './aside';
import type { Fields } from './callee';
import { calleeFields, nameOf } from './callee';
import type { Expansion } from './expansion';
import { wasJsx } from './jsx';
import { hopsOf, hopTo, UNCHAINED } from './links';
import type { VerbName } from './names';
import { ASSERTIONS, VERBS } from './names';
import { onceOf, WITH_OUTCOME } from './outcome';
import { PatternWriter } from './pattern';
import type { Use } from './usage';
import { subjectsOf } from './usage';

export { calleeFields };

/** The function or callee that a verb's argument names. */
export function calleeOf(subject: NodePath): Callee {
  return isWrittenCall(subject)
    ? readCall(subject, '', '', hopTo).callee
    : (readCallee(seenThrough(subject)) as Callee);
}

/** What `silence` names, read as a function. As a member, it may need the object that holds it. */
export function functionNamed(verb: string, subject: NodePath): Callee | undefined {
  return verb === 'silence' && chainOf(subject.node) ? readCallee(subject) : undefined;
}

/** Writes the targets of one use of a verb. */
class SubjectWriter {
  constructor(
    private readonly verb: VerbName,
    private readonly at: string,
    private readonly expansion: Expansion,
  ) {}

  subject(subject: NodePath): T.Expression {
    if (VERBS[this.verb].takes !== 'object') return this.written(subject, false);
    const value = subject.node as T.Expression;
    const asFunction = functionNamed(this.verb, subject);
    return objectOf({
      at: this.at,
      name: textOf(barePath(subject)),
      value,
      ...originOf(subject),
      asFunction: asFunction && t.cloneNode(objectOf(calleeFields(asFunction, this.at))),
    });
  }

  private written(subject: NodePath, isLink: boolean): T.Expression {
    const { expansion } = this;
    const fields = this.functionFields(calleeOf(subject));
    if (!isWrittenCall(subject)) return objectOf(fields);
    const { call, args } = readCall(subject, '', '', hopTo);
    const strings = call.isTaggedTemplateExpression() ? [this.strings(call.node.quasi)] : [];
    const values = args.slice(strings.length);
    const writer =
      this.verb === 'callOriginal'
        ? undefined
        : new PatternWriter(expansion, isLink ? 'link' : 'call');
    const items = writer?.list(values, true) ?? values.map(({ node }) => node as T.Expression);
    const list = t.arrayExpression([...strings, ...items]);
    return objectOf({
      ...fields,
      isNew: call.isNewExpression(),
      isElement: wasJsx(call.node),
      text: textOf(call),
      args: writer ? aside(list, expansion) : list,
      isLiteral: writer?.isLiteral,
    });
  }

  private functionFields(callee: Callee): Fields {
    const { at, expansion, verb } = this;
    const hop = hopTo(callee.path);
    const name = nameOf(callee);
    if (!hop || UNCHAINED.includes(verb)) {
      const isUnnamed = hop?.members.length === 0;
      return isUnnamed
        ? { at, name, value: callee.path.node as T.Expression }
        : calleeFields(callee, at);
    }
    const { isAwaited, members } = hop;
    const isAsserted = ASSERTIONS.includes(verb) ? [t.booleanLiteral(true)] : [];
    const link = expansion.call('link', this.written(hop.link, true), ...isAsserted);
    const awaited = t.callExpression(t.memberExpression(link, t.identifier('awaited')), []);
    const keys = members.map(({ node }) => {
      const key = staticKey(node);
      return key === undefined ? (node.property as T.Expression) : t.stringLiteral(key);
    });
    const after = isAwaited ? t.awaitExpression(awaited) : link;
    return { at, name, after, isAwaited, keys: t.arrayExpression(keys) };
  }

  private strings({ quasis }: T.TemplateLiteral): T.Expression {
    const cooked = t.valueToNode(quasis.map(({ value }) => value.cooked ?? undefined));
    return this.expansion.call(
      'template',
      cooked,
      t.valueToNode(quasis.map(({ value }) => value.raw)),
    );
  }
}

/** Expands a name that takes a target. */
export function expandVerb(use: Use, expansion: Expansion): void {
  const { name, call, args } = use;
  const subjects = subjectsOf(use);
  const writer = new SubjectWriter(name as VerbName, expansion.placeOf(call), expansion);
  const isAwaited = name === 'callOriginal' && barePath(args[0] as NodePath).isAwaitExpression();
  const isChainSpy = name === 'spy' && hopsOf(args[0] as NodePath).length > 0;
  const nodes = [
    ...subjects.map((subject) => writer.subject(subject)),
    ...args.slice(subjects.length).map(({ node }) => node),
  ];
  const once = WITH_OUTCOME.includes(name) ? onceOf(call) : undefined;
  if (once)
    (nodes[0] as T.ObjectExpression).properties.push(...objectOf({ isOnce: true }).properties);
  if (WITH_OUTCOME.includes(name) && setOutcomeAside(once ?? call, expansion))
    expansion.redirect(call, 'afterOutcome', [expansion.runtime(name), ...nodes]);
  else expansion.redirect(call, isChainSpy ? 'spyOnChain' : name, nodes);
  // This call does run, so its `await` still counts.
  if (isAwaited) call.replaceWith(t.awaitExpression(call.node));
}

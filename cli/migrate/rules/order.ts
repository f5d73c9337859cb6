// `toHaveBeenCalledBefore`, and a comparison of two `invocationCallOrder`s, become `assertCalledInOrder`.
// That holds if any call of the one follows the other, so a count of the later function goes with it.

import { types as t, type NodePath } from '@babel/core';
import { keyOfValue } from '../source/doubles';
import { isDiscarded } from '../source/running';
import type { Site } from '../source/site';
import { argumentsOf, bindingOf, child, isMember, keyOf, methodOf } from '../source/syntax';
import { printed, receiverOf, unwrap, valuesOf, type Binding } from '../source/syntax';
import { isNamed, nameOf, staysWithModule } from '../source/targets';
import type { Rule, TestFile } from '../source/test-file';

/** One call of a function, by its place among that function's. */
interface Turn {
  subject: NodePath;
  index: number;
  /** The `f.mock` that it is read from, and the variable that holds it on the way. */
  state?: NodePath;
  variable?: Binding | undefined;
}

const MATCHER = /^to(?:HaveBeenCalled(?:Before|After)|Be(?:Less|Greater)Than)$/;

/** Reads `f.mock.invocationCallOrder[0]`, or a constant that holds it for this one use. */
function turnOf(written: NodePath): Turn | undefined {
  const variable = bindingOf(unwrap(written));
  const [value] = variable?.constant && variable.references === 1 ? valuesOf(variable) : [written];
  const path = value && unwrap(value);
  if (!path || !isMember(path)) return undefined;
  const [list, { node: index }] = [unwrap(child(path, 'object')), child(path, 'property')];
  if (!isMember(list) || keyOf(list) !== 'invocationCallOrder') return undefined;
  const state = child(list, 'object');
  if (!t.isNumericLiteral(index) || !isMember(state)) return undefined;
  return { subject: child(state, 'object'), index: index.value, state, variable };
}

/** A call with any arguments. TypeScript takes `...any` only for a rest parameter. */
function anyCall({ subject }: Turn, file: TestFile): string {
  const name = nameOf(subject, file);
  const any = (): string => file.names.api('any');
  const counts = file.context.plan.isLiteral ? [] : [0, 1, 2];
  const forms = [
    () => `${name}(...${any()})`,
    ...counts.map((length) => () => `${name}(${Array.from({ length }, any).join(', ')})`),
    () => `(${name} as any)(...${any()})`,
  ];
  // The key of the mark is the call's, since a cast on the function has one of its own.
  return file.typed(subject.parentPath as NodePath, forms, { isLoose: true });
}

function sitesOf(path: NodePath, file: TestFile): Site[] {
  const method = methodOf(path) ?? '';
  const start = MATCHER.test(method) ? receiverOf(path) : undefined;
  if (!start?.isCallExpression() || printed(child(start, 'callee')) !== 'expect') return [];
  const compares = method.endsWith('Than');
  const turns = [start, path]
    .flatMap((call) => argumentsOf(call)[0] ?? [])
    .flatMap((subject) => (compares ? (turnOf(subject) ?? []) : { subject, index: 0 }));
  const [first, later] = /Before|Less/.test(method) ? turns : turns.toReversed();
  if (!first || !later || !isDiscarded(path, file)) return [];
  if (!turns.every(({ subject }) => isNamed(subject))) return [];
  for (const each of [path, ...turns.flatMap((turn: Turn) => turn.state ?? [])]) file.claim(each);
  file.doubles.join(keyOfValue(first.subject), keyOfValue(later.subject));
  const { edits, names, pad } = file;
  const isDouble = (site: Site): boolean => !file.groupOf(site).some(({ kind }) => kind === 'spy');
  const sites = turns.map(({ subject }): Site => {
    const site: Site = {
      kind: 'check',
      path,
      key: keyOfValue(subject),
      subject,
      mustStay: () => staysWithModule(site, file),
    };
    return site;
  });
  (sites[0] as Site).rewrite = () => {
    // The runner's matcher also works on a double of ours, and takes any number of calls.
    if (!compares && file.context.plan.isLiteral && sites.every(isDouble)) return;
    for (const { variable } of turns) if (variable) edits.removeDeclarator(variable.path);
    edits.rewrite(path, () => {
      const steps = [...Array<Turn>(first.index + 1).fill(first), later];
      const count = `${nameOf(later.subject, file)}, {${pad}times: ${later.index + 1}${pad}}`;
      return [
        `${names.api('assertCalledInOrder')}(${steps.map((each) => anyCall(each, file)).join(', ')})`,
        `${names.api('assertCalled')}(${count})`,
      ];
    });
  };
  return sites;
}

export const order: Rule = (file) => file.calls.flatMap((call) => sitesOf(call, file));

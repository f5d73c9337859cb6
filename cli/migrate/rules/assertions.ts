// `expect(f).toHaveBeenCalledWith(1)` becomes `assertCalled(f(1))`, and so on for each such matcher.

import { types as t, type NodePath } from '@babel/core';
import { staysUncleared } from '../source/counted';
import { keyOfValue } from '../source/doubles';
import { makePatterns, needsRunnerEquality } from '../source/patterns';
import { isDiscarded } from '../source/running';
import type { Site } from '../source/site';
import { argumentsOf, child, isMember, keyOf, methodOf, receiverOf } from '../source/syntax';
import { isNamed, isUnchecked, mayBeClass, nameOf, NO_NAME } from '../source/targets';
import { staysWithModule } from '../source/targets';
import type { Rule, TestFile } from '../source/test-file';

const MATCHER =
  /^(?:to(?:HaveBeen|Be))?(Called(?:Times|Once|With|ExactlyOnceWith)?|(?:[lL]ast|[nN]th)CalledWith)$/;
const NO_EQUAL =
  /^(?:toHave(?:Last|Nth)?Re(?:turned|solved)|toReturn|(?:last|nth)Returned|toHaveBeenCalled(?:Before|After))/;

/** The arguments of a call from one on, with the layout and the comments that they have. */
function listText(call: NodePath, from: number, file: TestFile): string {
  const args = argumentsOf(call);
  const { source, edits } = file;
  if (args.length <= from) return '';
  const types = child(call, 'typeParameters');
  const after = (args[from - 1] ?? (types.node ? types : child(call, 'callee'))).node.end ?? 0;
  const start = source.indexOf(from > 0 ? ',' : '(', after) + 1;
  return edits.text({ start, end: (call.node.end ?? 0) - 1 }).replace(/^ +/, '');
}

function write(site: Site, matcher: string, isNegated: boolean, file: TestFile): string {
  const { path } = site;
  const { names, edits } = file;
  const subject = site.subject as NodePath;
  const name = nameOf(subject, file);
  const verb = (): string => names.api(isNegated ? 'refuteCalled' : 'assertCalled');
  const [first] = argumentsOf(path);
  const { pad } = file;
  if (matcher === 'Called') return `${verb()}(${name})`;
  if (matcher === 'CalledTimes' || matcher === 'CalledOnce') {
    const times = first ? edits.text(first) : '1';
    if (times === '0') return `${names.api(isNegated ? 'assertCalled' : 'refuteCalled')}(${name})`;
    return `${verb()}(${name}, {${pad}${times === 'times' ? '' : 'times: '}${times}${pad}})`;
  }
  const args = listText(path, /^nth/i.test(matcher) ? 1 : 0, file);
  const byRunner = (isLoose: boolean): string => {
    const all = `${names.api('calls')}${isLoose ? '<any>' : ''}(${name})`;
    const not = isNegated ? '.not' : '';
    if (matcher === 'CalledWith') return `expect(${all})${not}.toContainEqual([${args}])`;
    if (matcher === 'CalledExactlyOnceWith') return `expect(${all})${not}.toEqual([[${args}]])`;
    const index = first?.isNumericLiteral()
      ? first.node.value - 1
      : `${first && edits.text(first)} - 1`;
    const last = isLoose ? '.slice(-1)[0]' : '.at(-1)';
    return `expect(${all}${/^nth/i.test(matcher) ? `[${index}]` : last})${not}.toEqual([${args}])`;
  };
  const forms = [() => byRunner(false), () => byRunner(true)];
  if (isWritten(site, matcher, isNegated, file)) forms.unshift(() => `${verb()}(${name}(${args}))`);
  return file.typed(path, forms, { isLoose: isUnchecked(subject, file) });
}

/** Whether the check can be a written call. The others compare `calls(f)` with the runner's equality. */
const isWritten = (
  { path, subject }: Site,
  matcher: string,
  isNegated: boolean,
  file: TestFile,
): boolean =>
  matcher === 'CalledWith' &&
  !file.context.plan.isLiteral &&
  !mayBeClass(subject as NodePath, file) &&
  !needsRunnerEquality(path, isNegated, file);

function siteOf(path: NodePath, file: TestFile): Site[] {
  const method = methodOf(path) ?? '';
  const matcher = MATCHER.exec(method)?.[1];
  if (file.claimed.has(path.node)) return [];
  if (!/^(?:to|last|nth)/.test(method) || (!matcher && !NO_EQUAL.test(method))) return [];
  let start = receiverOf(path);
  const modifiers: string[] = [];
  for (; isMember(start); start = child(start, 'object')) modifiers.push(keyOf(start) ?? '');
  const [subject, message] = start.isCallExpression() ? argumentsOf(start) : [];
  if (!subject) return [];
  file.claim(path);
  const key = keyOfValue(subject);
  const other = /Before|After/.test(method) ? argumentsOf(path)[0] : undefined;
  if (other) file.doubles.join(key, keyOfValue(other));
  const isNegated = modifiers.includes('not');
  let stays = isNamed(subject) ? undefined : NO_NAME;
  if (other) stays = `only a plain ${method} has an equal`;
  else if (!matcher) stays = 'results are not recorded. Check what the code does with them';
  else if (
    message ||
    modifiers.length > Number(isNegated) ||
    !t.isIdentifier(child(start, 'callee').node)
  )
    stays = 'only a plain expect(f) has an equal';
  const isUpperBound = isNegated ? matcher !== 'CalledTimes' : /Times|Once/.test(method);
  const site: Site = {
    kind: 'check',
    path,
    key,
    subject,
    stays,
    isUpperBound,
    mustStay: () => staysUncleared(site, file) ?? staysWithModule(site, file),
    rewrite() {
      const text = (): string => write(site, matcher as string, isNegated, file);
      if (
        isWritten(site, matcher as string, isNegated, file) &&
        file.formAt(path, 3, isUnchecked(subject, file)) === 0
      )
        makePatterns(path, file);
      if (isDiscarded(path, file)) file.edits.rewrite(path, () => [text()]);
      else file.edits.replace(path.node, text);
    },
  };
  return [site];
}

export const assertions: Rule = (file) => file.calls.flatMap((call) => siteOf(call, file));

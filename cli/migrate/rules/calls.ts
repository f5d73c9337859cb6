// `f.mock.calls` becomes `calls(f)`.

import type { NodePath } from '@babel/core';
import { variableOf } from '../source/aliases';
import { staysUncleared } from '../source/counted';
import { keyOfValue } from '../source/doubles';
import { codeIn } from '../source/running';
import type { Site } from '../source/site';
import {
  bindingOf,
  callOn,
  child,
  isCall,
  isInside,
  isMember,
  keyOf,
  methodOf,
} from '../source/syntax';
import { rootOf, startOf, wrapped, type Binding } from '../source/syntax';
import { isNamed, isUnchecked, nameOf, NO_NAME, staysWithModule } from '../source/targets';
import type { Rule, TestFile } from '../source/test-file';

const NOT_RECORDED = /^(?:results|settledResults|instances|contexts|invocationCallOrder)$/;
const CHANGES = /^(?:pop|shift|push|splice|unshift)$/;

/** Whether the list is changed, or kept to be read after more calls. Ours is a copy. */
function needsLiveList(path: NodePath): boolean {
  const { key, parentPath } = wrapped(path);
  const parent = parentPath as NodePath;
  if (key === 'left' || (key === 'object' && parent.key === 'left')) return true;
  return key === 'object' && CHANGES.test(keyOf(parent) ?? '');
}

/** Whether the list's length, or the whole of it, is what a check judges. */
function isCounted(path: NodePath): boolean {
  const { key, listKey, parentPath } = wrapped(path);
  const parent = parentPath as NodePath;
  if (key === 'object') return keyOf(parent) === 'length' && isCounted(parent);
  if (listKey !== 'arguments' || !child(parent, 'callee').isIdentifier({ name: 'expect' }))
    return false;
  return !/^to(?:Contain|BeGreater)/.test(methodOf(callOn(parent) ?? parent) ?? '');
}

function siteOf(state: NodePath, file: TestFile): Site[] {
  const subject = child(state, 'object');
  const outer = wrapped(state);
  const path = outer.key === 'object' ? (outer.parentPath as NodePath) : state;
  const field = path === state ? undefined : keyOf(path);
  const isTaken =
    outer.key === 'init' && child(outer.parentPath as NodePath, 'id').isObjectPattern();
  if (!isTaken && !/^(?:calls|lastCall)$/.test(field ?? '') && !NOT_RECORDED.test(field ?? ''))
    return [];
  let stays = isNamed(subject) ? undefined : NO_NAME;
  if (isTaken) stays = 'its record is taken apart. Write f.mock.calls';
  else if (NOT_RECORDED.test(field ?? ''))
    stays = `mock.${field} has no equal: only arguments are recorded`;
  else if (needsLiveList(path)) stays = 'it changes the list of calls, and calls(f) gives a copy';
  const text = (type: string): string => {
    const all = `${file.names.api('calls')}${type}(${nameOf(subject, file)})`;
    return field === 'calls' ? all : `${all}${type ? '.slice(-1)[0]' : '.at(-1)'}`;
  };
  const options = { flows: true, isLoose: isUnchecked(subject, file) };
  const site: Site = {
    kind: 'check',
    path,
    key: keyOfValue(subject),
    subject,
    stays,
    isUpperBound: field === 'calls' && isCounted(path),
    mustStay: () =>
      staysUncleared(site, file) ?? staysWithModule(site, file) ?? readLater(path, file),
    rewrite: () =>
      file.edits.replace(path.node, () =>
        file.typed(path, [() => text(''), () => text('<any>')], options),
      ),
  };
  return [site];
}

/** The runner's list grows with each call, so a variable that holds it sees later ones. */
function readLater(path: NodePath, file: TestFile): string | undefined {
  const variable = keyOf(path) === 'calls' ? variableOf(wrapped(path)) : undefined;
  const last = variable?.referencePaths.at(-1);
  if (!last) return undefined;
  const isBetween = (code: NodePath): boolean =>
    startOf(code) > startOf(path) && (code.node.end ?? 0) < startOf(last) && !isOn(code, variable);
  const isLive = file.blocks
    .placesOf(path)
    .some(
      (block) =>
        (!isInside(last, block.body) && isInside(path, block.body)) ||
        codeIn(block, file).some(isBetween),
    );
  return isLive ? 'the list is kept while more code runs, and calls(f) gives a copy' : undefined;
}

/** Whether a call is a method of the list, or of something that comes of it. */
function isOn(code: NodePath, variable: Binding | undefined): boolean {
  return (
    isCall(code) &&
    ((isMember(child(code, 'callee')) &&
      /^(?:find\w*|filter|map|some|every|includes|at|slice|forEach|flat\w*|indexOf)$/.test(
        methodOf(code) ?? '',
      )) ||
      bindingOf(rootOf(child(code, 'callee'))) === variable)
  );
}

export const calls: Rule = (file) =>
  file.members
    .filter((each) => keyOf(each) === 'mock' && !file.claimed.has(each.node))
    .flatMap((each) => siteOf(each, file));

// A spy on what a call gives gets a variable for that object, so that its function has a name.

import type { NodePath } from '@babel/core';
import { isName, variableOf } from '../source/aliases';
import { chainFrom } from '../source/chains';
import { capitalised } from '../source/names';
import { statementOf } from '../source/statements';
import { argumentsOf, child, isCall, meansSameAt, printed, unwrap } from '../source/syntax';
import { runnerMethod } from '../source/syntax';
import type { Preparation, TestFile } from '../source/test-file';

/** `state` for `store.getState()`, and `mailer` for `new Mailer()` or `app.get(Mailer)`. */
function nameFor(object: NodePath, { names }: TestFile): string {
  const words = printed(object).match(/[A-Za-z]\w*/g) ?? [];
  const word = words.findLast((each) => /[A-Z]/.test(each)) ?? words.at(-1) ?? 'object';
  const noun = word.replace(/^(?:get|use|create|make|build)(?=[A-Z])/, '');
  return names.fresh(noun.charAt(0).toLowerCase() + noun.slice(1), `spied${capitalised(noun)}`);
}

function annotationFor(object: NodePath, place: NodePath, file: TestFile): string {
  if (!file.isTypeScript) return '';
  const callee = isCall(object) || object.isNewExpression() ? child(object, 'callee') : undefined;
  const text = printed(callee);
  if (!callee || !/^[\w$.]+$/.test(text) || !meansSameAt(callee, place)) return ': any';
  return isCall(object) ? `: ReturnType<typeof ${text}>` : `: ${text}`;
}

export const spyHolders: Preparation = (file) => {
  const { edits } = file;
  for (const { path, stays } of file.sites) {
    const [written] = /^(?:spyOn|replaceProperty)$/.test(runnerMethod(path) ?? '')
      ? argumentsOf(path)
      : [];
    if (!stays || !written || isName(written)) continue;
    const { whole } = chainFrom(path);
    const variable = variableOf(whole);
    const place = statementOf(path);
    if (!variable && place !== whole && place !== whole.parentPath) continue;
    const object = unwrap(written);
    const name = nameFor(object, file);
    const value = edits.moved(object.node, place.node);
    const outer = whole.key === 'right' ? variable?.path : undefined;
    if (outer)
      edits.add('before', outer, () => [`let ${name}${annotationFor(object, outer, file)}`]);
    edits.add('before', path, () => [`${outer ? '' : 'const '}${name} = ${value}`]);
    const isCast = /\b(?:any|never)\b/.test(printed(written).replace(printed(object), ''));
    edits.replace((isCast ? object : written).node, () => name);
  }
};

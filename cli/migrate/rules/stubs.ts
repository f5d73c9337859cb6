// `f.mockReturnValue(1)` becomes `mock(f).returns(1)`, and so on for each link of a chain.

import type { NodePath } from '@babel/core';
import { afterOnce, carryOver } from '../source/carry-over';
import { answerOf, chainFrom, isLink, undoingOf } from '../source/chains';
import { keyOfValue } from '../source/doubles';
import { isDiscarded } from '../source/running';
import type { Site } from '../source/site';
import { statementOf } from '../source/statements';
import { receiverOf, unwrap } from '../source/syntax';
import { isNamed, NO_NAME, staysWithModule, stubbed, stubLines } from '../source/targets';
import type { Rule, TestFile } from '../source/test-file';
import { undoLines } from '../source/undoing';
import { inline, isAlias, variableOf } from '../source/aliases';

function siteOf(path: NodePath, file: TestFile): Site {
  const subject = receiverOf(path);
  const { links, outcomes, whole } = chainFrom(unwrap(subject));
  for (const link of links) file.claim(link);
  const variable = variableOf(whole);
  let stays = isNamed(subject) ? undefined : NO_NAME;
  if (variable ? !isAlias(variable, file) : !isDiscarded(whole, file))
    stays ??= 'what it gives is used as a value';
  if (links.slice(1).some(undoingOf)) stays ??= 'it is cleared in the middle of a chain';
  const key = keyOfValue(subject);
  if (variable) file.doubles.join(key, variable);
  const lines = (place: NodePath): string[] => [
    ...undoLines(site, file),
    ...afterOnce(site, file),
    ...stubLines(site, outcomes, place, file),
  ];
  const site: Site = {
    kind: outcomes.length > 0 ? 'stub' : 'clear',
    path,
    key,
    subject,
    stays,
    undoes: undoingOf(path),
    answer: answerOf(outcomes, stubbed(subject, file), file),
    hasOnce: outcomes.some(({ isOnce }) => isOnce),
    stubs: lines,
    mustStay: () => staysWithModule(site, file),
    rewrite() {
      if (variable) inline(variable, () => file.edits.text(unwrap(subject)), file);
      file.edits.rewrite(whole, () => lines(statementOf(whole)));
      carryOver(site, file);
    },
  };
  return site;
}

export const stubs: Rule = (file) =>
  file.calls
    .filter((call) => isLink(call) && !file.claimed.has(call.node))
    .filter((call) => !isLink(unwrap(receiverOf(call))))
    .map((call) => siteOf(call, file));

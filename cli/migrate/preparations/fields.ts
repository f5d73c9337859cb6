// A `fn` with answers in a class's field or a parameter's default gets a function that makes it, which
// has room for the statements that stub it.

import type { NodePath } from '@babel/core';
import { chainFrom, outcomesOfFn } from '../source/chains';
import { capitalised } from '../source/names';
import { hasRoomBeside, topLevelOf } from '../source/statements';
import { keyOf, meansSameAt, printed } from '../source/syntax';
import type { Preparation } from '../source/test-file';

export const fields: Preparation = ({ sites, edits, names }) => {
  for (const { kind, stays, path } of sites) {
    if (kind !== 'fn' || !stays || hasRoomBeside(path) || outcomesOfFn(path).length === 0) continue;
    const { last, whole } = chainFrom(path);
    const top = topLevelOf(path);
    if (!meansSameAt(last, top) || /\bthis\b/.test(printed(last))) continue;
    const key = whole.key === 'value' ? keyOf(whole.parentPath as NodePath) : undefined;
    const word = key?.replace(/\W/g, '') ?? 'callback';
    const [maker, made] = [`make${capitalised(word)}`, `${word}Mock`].map((each) =>
      names.fresh(each),
    );
    const lines = [`const ${made} = ${edits.moved(last.node, top.node)}`, `return ${made}`];
    const body = edits.block(
      lines.map((line) => edits.ended(line)),
      top.node,
    );
    edits.add('before', top, () => [`const ${maker} = () => ${body}`]);
    edits.separate(top);
    return edits.replace(last.node, () => `${maker}()`);
  }
};

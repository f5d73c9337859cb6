// A spy that is never restored, and that passes calls on to a copy of the real function, goes to its
// suite with that copy. The later tests went through it too, and could not do with a silent stub.

import type { NodePath } from '@babel/core';
import { isCopyOf } from '../source/aliases';
import { outlivesItsTest, startOfBlock } from '../source/carry-over';
import { statementOf } from '../source/statements';
import { bindingOf, isInside, namesIn } from '../source/syntax';
import { sitesLike } from '../source/targets';
import type { Preparation } from '../source/test-file';

export const lastingSpies: Preparation = (file) => {
  for (const site of file.sites) {
    const { kind, answer, path } = site;
    const test = kind === 'spy' && answer && file.blocks.ofBody(path.getFunctionParent() ?? path);
    if (!test || test.kind !== 'test' || sitesLike(site, file).length > 1) continue;
    const statement = statementOf(path);
    const locals = namesIn(statement)
      .flatMap((name) => bindingOf(name) ?? [])
      .filter((each) => isInside(each.path, test.body));
    if (locals.length === 0 || !locals.every((each) => isCopyOf(each, path, file))) continue;
    const place = test.parent && startOfBlock(test.parent, file);
    if (!place || !outlivesItsTest(site, file)) continue;
    const copies = new Set(locals.map((each): NodePath => statementOf(each.path)));
    file.edits.move([...copies, statement], 'before', place);
  }
};

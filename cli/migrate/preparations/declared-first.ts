// A module's mock goes below the constants that its values read. The runner called the factory later,
// and TypeScript refuses a plain read of a constant that is yet to be declared.

import type { NodePath } from '@babel/core';
import { resultOf } from '../source/loading';
import { statementOf } from '../source/statements';
import { argumentsOf, bindingOf, namesIn, startOf } from '../source/syntax';
import type { Preparation } from '../source/test-file';

export const declaredFirst: Preparation = ({ sites, edits }) => {
  for (const { module, stays, path } of sites) {
    const [, factory] = module === undefined || stays ? [] : argumentsOf(path);
    const result = resultOf(factory);
    const [last] = (result ? namesIn(result) : [])
      .filter((name) => name.getFunctionParent() === factory)
      .flatMap((name) => bindingOf(name) ?? [])
      .filter((each) => each.kind === 'const' && startOf(each.path) > startOf(path))
      .map((each): NodePath => each.path)
      .sort((a, b) => startOf(b) - startOf(a));
    if (last) edits.move([statementOf(path)], 'after', last);
  }
};

// A bundle of its own, so that a run whose files are all in the cache never loads Babel.

import type { types as T } from '@babel/core';
import { t } from '../../babel-api';
import { expandFile } from '../../expand/file';
import { addSeams } from '../../seams/file';
import type { Survey } from '../../seams/survey';
import { survey } from '../../seams/survey';
import { walk } from '../../walk';
import type { Written } from '../compiler/run-babel';
import { runBabel } from '../compiler/run-babel';
import { withInlineMap } from '../compiler/source-maps';

// To keep lines, Babel may break one after an `await` that we added. Node's parser of types takes that for a name.
function keepOnOneLine(node: T.Node): void {
  if (node.type === 'AwaitExpression' && !node.loc)
    node.argument = t.parenthesizedExpression(node.argument);
}

/** Expands the macro and adds seams. Types and JSX stay, for tsx or Node to take away. */
export function compile({ source, filename, isModule }: Written): string {
  let found: Survey | undefined;
  const compiled = runBabel(source, {
    filename,
    isModule,
    isOnlyStep: true,
    before(file) {
      found = survey(file);
      expandFile(file, true);
    },
    after(file) {
      if (found) addSeams(file, found);
      walk(file.ast.program, (node) => void keepOnOneLine(node));
    },
  });
  return withInlineMap(compiled);
}

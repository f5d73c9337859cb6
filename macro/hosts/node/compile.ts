// A bundle of its own, so that a run whose files are all in the cache never loads Babel.

import { expandFile } from '../../expand/file';
import { addSeams } from '../../seams/file';
import type { Survey } from '../../seams/survey';
import { survey } from '../../seams/survey';
import type { Written } from '../compiler/run-babel';
import { runBabel } from '../compiler/run-babel';
import { withInlineMap } from '../compiler/source-maps';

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
    after: (file) => found && addSeams(file, found),
  });
  return withInlineMap(compiled);
}

// The step after the project's compiler, which therefore never sees a seam.

import type { BabelFile, PluginItem } from '@babel/core';
import { addSeams } from '../../seams/file';
import type { Survey } from '../../seams/survey';
import { survey } from '../../seams/survey';
import { atOriginalPlaces } from './original-places';
import type { Written } from './run-babel';
import { runBabel } from './run-babel';
import type { Compiled } from './source-maps';
import { mappedThrough } from './source-maps';

/** A compiler may move or drop comments, so those that exempt code are read in the source. */
function surveyOf(file: BabelFile, { filename, source }: Written): Survey | undefined {
  const ast = { ...file.ast, comments: [] };
  const compiled = survey(Object.assign(Object.create(file) as BabelFile, { ast }));
  if (!compiled || !source.includes('mockery-ignore')) return compiled;
  let written: Survey | undefined;
  runBabel(source, { filename, before: (original) => void (written = survey(original)) });
  return written && { ...compiled, isIgnored: (node) => written?.isIgnored(node) === true };
}

/**
 * Adds seams to the JavaScript that a compiler made of a file.
 *
 * @param plugins They run first, as one that counts coverage must.
 */
export function seamCompiled(
  compiled: Compiled,
  written: Written,
  plugins: readonly PluginItem[] = [],
): Compiled {
  const { code, map } = compiled;
  const { filename, source } = written;
  let found: Survey | undefined;
  const seamed = runBabel(code, {
    filename,
    isCompiled: true,
    plugins,
    before(file) {
      found = map && /\.[cm]?[jt]sx?$/.test(filename) ? surveyOf(file, written) : survey(file);
    },
    after(file) {
      const add = (): void => found && addSeams(file, found);
      if (map) atOriginalPlaces(file.ast.program, map, source, add);
      else add();
    },
  });
  return mappedThrough(seamed, compiled);
}

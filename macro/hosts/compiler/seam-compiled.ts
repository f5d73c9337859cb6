// The step after the project's compiler, which therefore never sees a seam.

import type { BabelFile } from '@babel/core';
import { addSeams } from '../../seams/file';
import type { Survey } from '../../seams/survey';
import { survey } from '../../seams/survey';
import { atOriginalPlaces } from './original-places';
import type { Step, Written } from './run-babel';
import { runBabel } from './run-babel';
import type { Compiled } from './source-maps';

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
 * The step that adds seams to the JavaScript that a compiler made of a file.
 *
 * @param map Leads from that code to the source.
 */
export function seamingStep(map: Compiled['map'], written: Written): Step {
  const { filename, source } = written;
  let found: Survey | undefined;
  return {
    filename,
    isCompiled: true,
    before(file) {
      found = map && /\.[cm]?[jt]sx?$/.test(filename) ? surveyOf(file, written) : survey(file);
    },
    after(file) {
      const add = (): void => found && addSeams(file, found);
      if (map) atOriginalPlaces(file.ast.program, map, source, add);
      else add();
    },
  };
}

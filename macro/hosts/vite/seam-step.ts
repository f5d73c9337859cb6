// The step after Vite's compilers, other plugins and Istanbul, none of which then sees a seam.

import type { BabelFile, types as T } from '@babel/core';
import type { EncodedSourceMap } from '@jridgewell/trace-mapping';
import { stamp } from '../../../src/foundation/stamp';
import { memberOf, t } from '../../babel-api';
import { loadedModule } from '../../syntax';
import { contains } from '../../walk';
import { markGenerated, withoutMarks } from '../compiler/generated';
import { runBabel } from '../compiler/run-babel';
import { seamingStep } from '../compiler/seam-compiled';
import { unplaceMacroCode, withoutGaps } from './authors';
import type { Output } from './cache';
import { onlyScripts, scriptsOf } from './components';
import { CoverageHoles, withHoles } from './coverage';
import { ENTRY, mentionsEntry } from './files';
import { keepFunctionValues } from './function-values';
import { quietBranches } from './quiet-branches';

const RUNTIME = 'mockery/runtime';

// Vite's later steps take time for each character, spaces too. But it rewrites imports without a map,
// which would move all that shares their line.
const DENSE = { compact: true, retainLines: true };

/** A module as the last plugin left it. */
export interface Module {
  readonly filename: string;
  readonly code: string;
  /** The text that the user wrote. */
  readonly source: string;
  /** From the code to that text. Undefined if the module takes no seams. */
  readonly map: EncodedSourceMap | undefined;
  /** Whether the V8 provider reports on it. Coverage may be turned on after a file is compiled. */
  readonly isCounted: 'yes' | 'maybe' | 'no';
}

const sourceOf = (node: T.Node): string | undefined =>
  'source' in node && node.source?.type === 'StringLiteral'
    ? node.source.value
    : loadedModule(node);

/**
 * Has a module that loads Mockery do so before its other imports, whose values the engine must be
 * shown, and has it tell the engine of each test file that it runs for.
 */
function loadEngineFirst({ ast: { program }, code }: BabelFile): void {
  const [first] = program.body.filter(({ type }) => type === 'ImportDeclaration');
  if (first && sourceOf(first) === RUNTIME) return;
  if (!contains(program, (node) => ENTRY.test(sourceOf(node) ?? ''))) return;
  let name = 'mock$engine';
  while (code.includes(name)) name += '$';
  const call = t.callExpression(memberOf(t.identifier(name), 'expandedBy'), [
    t.stringLiteral(stamp),
  ]);
  program.body.unshift(
    t.importDeclaration([t.importDefaultSpecifier(t.identifier(name))], t.stringLiteral(RUNTIME)),
    t.expressionStatement(call),
  );
}

/** Adds seams to plain JavaScript. Undefined if it needs no change. */
export function addSeamsLast(module: Module): Output | undefined {
  const { filename, code, source, map, isCounted } = module;
  const scripts = scriptsOf(source, filename);
  const written = {
    filename: filename + (scripts[0]?.extension ?? ''),
    source: scripts.length > 0 ? onlyScripts(source, scripts) : source,
    isModule: true,
  };
  const seaming = map && seamingStep(withoutGaps(map, code), written);
  let isChanged = false as boolean;
  const output = runBabel(code, {
    filename,
    isCompiled: true,
    before: (file) => seaming?.before?.(file),
    after(file) {
      const { program } = file.ast;
      if (map) unplaceMacroCode(program, map);
      const holes = isCounted === 'no' ? undefined : new CoverageHoles(program);
      const { length } = program.body;
      seaming?.after?.(file);
      if (mentionsEntry(code)) loadEngineFirst(file);
      isChanged = program.body.length > length;
      if (!isChanged) return;
      if (!holes) return void Object.assign(file.opts.generatorOpts ?? {}, DENSE);
      if (isCounted === 'yes') quietBranches(program, holes.written);
      holes.mark();
      keepFunctionValues(program, holes);
      markGenerated(program);
    },
  });
  return isChanged && output.map
    ? { code: output.code, mappings: withHoles(withoutMarks(output.map, true)) }
    : undefined;
}

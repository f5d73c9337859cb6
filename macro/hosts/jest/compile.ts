// One file's way through `mockery/transform`: the macro, the project's compiler, coverage, seams.

import { expandSource, mentionsMacro } from '../compiler/expand-source';
import { isSyntaxError, runBabel } from '../compiler/run-babel';
import type { Step, Written } from '../compiler/run-babel';
import { seamingStep } from '../compiler/seam-compiled';
import type { Compiled, Output } from '../compiler/source-maps';
import { mappedThrough, readOutput, withInlineMap } from '../compiler/source-maps';
import { hiddenFromV8, lineBeyond } from '../compiler/v8-coverage';
import { coveragePlugin } from './coverage';

/** One file, and what is wanted for it. */
export interface Job extends Written {
  readonly rootDir: string;
  readonly seamsOn: boolean;
  readonly takesSeams: boolean;
  /** Its statements are to be counted. */
  readonly instrument: boolean;
  /** The project's compiler can do that. */
  readonly canInstrument: boolean;
}

/** It yields what the project's compiler is to compile, so one text serves a sync and an async one. */
export type Compilation<Result = Output> = Generator<
  { readonly source: string; readonly instrument: boolean },
  Result,
  Output
>;

function* withMacro(job: Job): Compilation<Compiled> {
  const { source } = job;
  let expanded: Compiled;
  try {
    expanded = expandSource(job, job.seamsOn);
  } catch (error) {
    // The project's compiler has the first word on syntax.
    if (isSyntaxError(error)) yield { source, instrument: false };
    throw error;
  }
  const request = { source: expanded.code, instrument: false };
  let output = yield request;
  // For a file that tsconfig.json leaves out, ts-jest first compiles what is on the disk.
  if (mentionsMacro(readOutput(output).code)) output = yield request;
  // This is the type check. It comes last, so the text that ts-jest keeps of the file is the user's.
  yield { source, instrument: false };
  return mappedThrough(readOutput(output), expanded);
}

/** Counts the statements of compiled code, or adds its seams, or both. */
function finish(compiled: Compiled, job: Job, mustCount: boolean): Compiled {
  const { code, map, exactMap = map } = compiled;
  const step: Step = job.takesSeams
    ? seamingStep(exactMap, job)
    : { filename: job.filename, isCompiled: true };
  const result = runBabel(code, {
    ...step,
    plugins: mustCount ? [coveragePlugin(compiled, job.rootDir)] : [],
    after: (file) => hiddenFromV8(file, () => step.after?.(file)),
  });
  return mappedThrough(result, { code, map }, [lineBeyond(code), lineBeyond(job.source)]);
}

/** Compiles a file. */
export function* compile(job: Job): Compilation {
  const { source, filename, instrument } = job;
  const hasMacro = /\.[cm]?[jt]sx?$/.test(filename) && mentionsMacro(source);
  const mustCount = instrument && (hasMacro || !job.canInstrument);
  const output = hasMacro ? yield* withMacro(job) : yield { source, instrument };
  if (!hasMacro && !mustCount && !job.takesSeams) return output;

  const compiled: Compiled = hasMacro ? (output as Compiled) : readOutput(output);
  const done = job.takesSeams || mustCount ? finish(compiled, job, mustCount) : compiled;
  // A debugger reads the comment.
  return { code: withInlineMap(done), map: done.map };
}

import { createHash } from 'node:crypto';
import { types } from 'node:util';
import { stamp } from '../../src/foundation/stamp';
import type { Compilation } from './jest/compile';
import { compile } from './jest/compile';
import type { Request, Transformer } from './jest/transformer';
import { prepare } from './jest/wrapped';
import type { PluginOptions } from './options';
import { checkOptions, fileFilter } from './options';

/** Options of `mockery/transform`. Paths in `include` and `exclude` start at Jest's `rootDir`. */
interface TransformOptions extends PluginOptions {
  /** The project's own transformer: its name, or its name and options. */
  use: string | readonly [name: string, options?: unknown];
}

const EXAMPLE = "['mockery/transform', { use: ['ts-jest', { tsconfig: 'tsconfig.test.json' }] }]";

function readUse(use: unknown): [name: string, options: unknown] {
  const [name, options = {}, ...more] = (Array.isArray(use) ? use : [use]) as unknown[];
  if (typeof name === 'string' && name !== '' && more.length === 0) return [name, options];
  throw new Error(
    `mockery/transform needs the option "use": the name of your transformer, or its name and ` +
      `options, as in ${EXAMPLE}.`,
  );
}

function checkOwnOptions(options: PluginOptions): void {
  const stray = Object.keys(options).find((name) => !/^(?:enable|include|exclude)$/.test(name));
  if (stray === undefined) return checkOptions(options);
  throw new Error(
    `mockery/transform has no option ${JSON.stringify(stray)}. It takes use, enable, include and ` +
      `exclude. Your transformer's own options go in "use", as in ${EXAMPLE}.`,
  );
}

// As JSON, every RegExp is `{}`.
const spellOut = (_key: string, value: unknown): unknown =>
  types.isRegExp(value) ? { regExp: String(value) } : value;

/**
 * The Jest transformer. It expands `mockery/macro`, has the project's own transformer compile the
 * file, and then adds seams.
 *
 * @example
 * // jest.config.js
 * module.exports = { transform: { '\\.[jt]sx?$': ['mockery/transform', { use: 'ts-jest' }] } };
 */
async function createTransformer(settings?: TransformOptions): Promise<Transformer> {
  const { use, ...options } = settings ?? { use: undefined };
  const [name, given] = readUse(use);
  checkOwnOptions(options);
  const wrappedIn = await prepare(name, given);
  const seamsOn = (options as PluginOptions).enable ?? true;
  let filter: ReturnType<typeof fileFilter> | undefined;

  /** The project's transformer, and the request as it would get it without us. */
  function inner(request: Request): [Transformer, Request] {
    const { transformer, options: transformerConfig } = wrappedIn(request.config.rootDir);
    return [transformer, { ...request, transformerConfig }];
  }

  function keyOf(source: string, filename: string, request: Request, theirs?: string): string {
    const { configString, instrument, supportsStaticESM } = request;
    const ours = [stamp, options, name, request.transformerConfig, instrument, supportsStaticESM];
    return createHash('sha1')
      .update([JSON.stringify(ours, spellOut), theirs ?? configString, filename, source].join('\0'))
      .digest('hex');
  }

  function start(source: string, filename: string, request: Request): Compilation {
    const { rootDir } = request.config;
    filter ??= fileFilter(options, rootDir);
    return compile({
      source,
      filename,
      isModule: request.supportsStaticESM === true,
      rootDir,
      seamsOn,
      takesSeams: seamsOn && !filename.endsWith('.json') && filter(filename),
      instrument: request.instrument,
      canInstrument: wrappedIn(rootDir).transformer.canInstrument === true,
    });
  }

  return {
    canInstrument: true,

    getCacheKey(source, filename, outer) {
      const [transformer, request] = inner(outer);
      return keyOf(source, filename, request, transformer.getCacheKey?.(source, filename, request));
    },

    async getCacheKeyAsync(source, filename, outer) {
      const [transformer, request] = inner(outer);
      const theirs =
        (await transformer.getCacheKeyAsync?.(source, filename, request)) ??
        transformer.getCacheKey?.(source, filename, request);
      return keyOf(source, filename, request, theirs);
    },

    process(source, filename, outer) {
      const [transformer, request] = inner(outer);
      if (!transformer.process)
        throw new Error(
          `${name} compiles only asynchronously, so ${filename} must be imported as an ES module.`,
        );
      const steps = start(source, filename, request);
      let step = steps.next();
      while (!step.done) {
        const { source: text, instrument } = step.value;
        step = steps.next(transformer.process(text, filename, { ...request, instrument }));
      }
      return step.value;
    },

    async processAsync(source, filename, outer) {
      const [transformer, request] = inner(outer);
      const run = (transformer.processAsync ??
        transformer.process) as Required<Transformer>['processAsync'];
      const steps = start(source, filename, request);
      let step = steps.next();
      while (!step.done) {
        const { source: text, instrument } = step.value;
        step = steps.next(await run.call(transformer, text, filename, { ...request, instrument }));
      }
      return step.value;
    },
  };
}

export = { createTransformer };

import { readFileSync } from 'node:fs';
import { join, normalize } from 'node:path';
import type { EncodedSourceMap } from '@jridgewell/trace-mapping';
import { stamp } from '../../src/foundation/stamp';
import { absentPackages } from './absent-packages';
import type { PluginOptions } from './options';
import { checkOptions, fileFilter } from './options';
import type { Output } from './vite/cache';
import { MACRO_NAME, OutputCache } from './vite/cache';
import { filenameOf, mentionsEntry, mentionsMacro, onlyLinks } from './vite/files';
import { mapEachColumn } from './vite/finer-map';
import type * as MacroStep from './vite/macro-step';
import type * as SeamStep from './vite/seam-step';

interface ResolvedConfig {
  readonly root: string;
  readonly mode: string;
  readonly cacheDir: string;
  readonly plugins: { readonly name: string }[];
  readonly test?: { readonly cache?: unknown };
}

type DefineCacheKey = (generate: () => string) => void;

interface VitestContext {
  readonly vitest: {
    readonly version: string;
    readonly config: {
      readonly watch: boolean;
      readonly coverage: { readonly enabled: boolean; readonly provider?: string };
    };
  };
  readonly defineCacheKeyGenerator?: DefineCacheKey;
  readonly experimental_defineCacheKeyGenerator?: DefineCacheKey;
}

/** What Vite's `transform` hook gives. */
type Transformed = { code: string; map: EncodedSourceMap } | undefined;

const SETUP = join(__dirname, 'vitest-setup.mjs');
const MACROS = ['mockery/macro', 'mockery/mock.macro'];

// A linked copy of the package is not under node_modules, so Vitest would try to compile it.
const OWN_FILES = new RegExp(
  `^${__dirname.replaceAll('\\', '/').replace(/[^\w/]/g, '\\$&')}/`,
  'i',
);

/** The plugins that come after seams: they rewrite imports, and hoist `vi.mock`. */
const REWRITES_IMPORTS = /^vitest:mocks$|import-analysis/;

// Babel takes longer to load than a run takes to read all its files from the cache.
/* eslint-disable @typescript-eslint/no-require-imports */
const macroStep = (): typeof MacroStep => require('./vite/macro-step') as typeof MacroStep;
const seamStep = (): typeof SeamStep => require('./vite/seam-step') as typeof SeamStep;
/* eslint-enable @typescript-eslint/no-require-imports */

function transformed(output: Output | undefined, filename: string, input: string): Transformed {
  if (!output) return undefined;
  const { code, mappings } = output;
  return {
    code,
    map: {
      version: 3,
      sources: [filename],
      sourcesContent: [input],
      names: [MACRO_NAME],
      mappings,
    },
  };
}

function canFollow(version: string): boolean {
  const [major = 0, minor = 0] = version.split('.').map(Number);
  return major > 4 || (major === 4 && minor >= 1);
}

/**
 * The Vite plugin: it expands `mockery/macro`, and under Vitest gives the project's functions seams.
 *
 * @example
 * // vitest.config.ts
 * export default defineConfig({ plugins: [mockery()] });
 */
function mockery(options: PluginOptions = {}): { name: string } {
  checkOptions(options);
  const settings = JSON.stringify([stamp, options], (_name, value: unknown) =>
    value instanceof RegExp ? String(value) : value,
  );
  let vitest: 'absent' | 'too old' | 'followed' = 'absent';
  let envName = 'development';
  let takesSeams = fileFilter(options, process.cwd());
  let cache = new OutputCache(undefined, settings);
  /** The modules as they were written. The compiler drops comments and lines that seams depend on. */
  const sources = new Map<string, string>();
  let countsByV8 = (): boolean => false;
  /** Coverage may be turned on later, and modules are not compiled again then. */
  let isWatching = true;
  const isOn = (): boolean => options.enable ?? vitest === 'followed';

  function expand(source: string, id: string, filename: string): Output | undefined {
    const seamsOn = isOn();
    try {
      return cache.get(['macro', id, String(seamsOn)], [source], () =>
        macroStep().expandMacro(source, { filename, envName, seamsOn }),
      );
    } catch (cause) {
      if (vitest !== 'too old' || !String(cause).includes('seams are off')) throw cause;
      throw new Error('mockery/vite needs Vitest 4.1 or later. Upgrade vitest.', { cause });
    }
  }

  const seams = {
    name: 'mockery:seams',
    transform(
      this: { getCombinedSourcemap(): EncodedSourceMap },
      code: string,
      id: string,
    ): Transformed {
      const filename = filenameOf(id);
      const source = sources.get(id) ?? code;
      if (!filename || OWN_FILES.test(id)) return undefined;
      const hasSeams = isOn() && takesSeams(filename) && !onlyLinks(code);
      if (!hasSeams && !(vitest === 'followed' && mentionsEntry(code))) return undefined;
      const definesTests = code.includes('.importsLoaded()');
      const isCounted = countsByV8() ? 'yes' : isWatching && !definesTests ? 'maybe' : 'no';
      const inputs = [code, source, String(hasSeams)];
      const output = cache.get(['seams', id, isCounted], inputs, () => {
        const map = hasSeams ? this.getCombinedSourcemap() : undefined;
        const written = map?.sourcesContent?.[0] ?? source;
        return seamStep().addSeamsLast({ filename, code, source: written, map, isCounted });
      });
      // Vite goes on with the very object that it gives here.
      if (output && countsByV8()) mapEachColumn(this.getCombinedSourcemap());
      return transformed(output, filename, code);
    },
  };

  const hooks = {
    name: 'mockery',
    // The macro needs the source as it was written.
    enforce: 'pre',

    config({ test }: { test?: { setupFiles?: string | string[] } }): object {
      if (test?.setupFiles?.length) test.setupFiles = [SETUP, test.setupFiles].flat();
      return {
        optimizeDeps: { exclude: MACROS },
        test: { server: { deps: { external: [OWN_FILES] } } },
      };
    },

    configResolved({ root, mode, cacheDir, plugins, test }: ResolvedConfig): void {
      envName = mode;
      // Before version 3.1, Vitest does not call `configureVitest`.
      if (vitest === 'absent' && plugins.some(({ name }) => /^vitest(?::|$)/.test(name)))
        vitest = 'too old';
      takesSeams = fileFilter(options, root);
      const folder = test?.cache === false ? undefined : join(cacheDir, 'mockery');
      cache = new OutputCache(folder, settings);
      if (vitest === 'absent' && !options.enable) return;
      // Neither `enforce` nor `order` can ask for this place, between two of Vitest's own plugins.
      const next = plugins.findIndex(({ name }) => REWRITES_IMPORTS.test(name));
      const place = next < 0 ? plugins.length : next;
      // Vitest 5 adds Istanbul's counters after that place, where they would count the seams.
      const counters = plugins.findIndex(({ name }) => name === 'vitest:coverage-transform');
      const moved = counters >= place ? plugins.splice(counters, 1) : [];
      plugins.splice(place, 0, ...moved, seams, absentPackages());
    },

    configureVitest(context: VitestContext): void {
      if (canFollow(context.vitest.version)) vitest = 'followed';
      isWatching = context.vitest.config.watch;
      countsByV8 = (): boolean => {
        const { enabled, provider } = context.vitest.config.coverage;
        return enabled && provider === 'v8';
      };
      (context.defineCacheKeyGenerator ?? context.experimental_defineCacheKeyGenerator)?.(
        () => settings + String([countsByV8(), isWatching]),
      );
    },

    // For jsdom and the like, Vite reads no file outside the project, as in a monorepo this one is.
    load(id: string): string | undefined {
      return normalize(id) === SETUP ? readFileSync(SETUP, 'utf8') : undefined;
    },

    transform(source: string, id: string): Transformed {
      const filename = filenameOf(id);
      if (!filename || OWN_FILES.test(id)) return undefined;
      if (isOn()) sources.set(id, source);
      if (!mentionsMacro(source)) return undefined;
      return transformed(expand(source, id, filename), filename, source);
    },
  };
  return hooks;
}

export = mockery;

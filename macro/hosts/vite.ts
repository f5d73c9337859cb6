import { readFileSync } from 'node:fs';
import { join, normalize } from 'node:path';
import { stamp } from '../../src/foundation/stamp';
import { plugin } from './plugin';
import type { PluginOptions } from './options';
import { checkOptions, fileFilter } from './options';
import type { Transformed } from './vite-transform';
import { transformSource } from './vite-transform';

interface Config {
  test?: { setupFiles?: string | string[] };
}

type DefineCacheKey = (generate: () => string) => void;

interface VitestContext {
  readonly defineCacheKeyGenerator?: DefineCacheKey;
  readonly experimental_defineCacheKeyGenerator?: DefineCacheKey;
}

const SCRIPT = /\.[cm]?[jt]sx?$/;
const SETUP = join(__dirname, 'vitest-setup.mjs');
const MACROS = ['mockery/macro', 'mockery/mock.macro'];

// A linked copy of the package is not under node_modules, so Vitest would try to compile it.
const OWN_FILES = new RegExp(
  `^${__dirname.replaceAll('\\', '/').replace(/[^\w/]/g, '\\$&')}/`,
  'i',
);

/**
 * The Vite plugin: it expands `mockery/macro`. Under Vitest it also gives the project's functions
 * seams, and follows the tests.
 *
 * @example
 * // vitest.config.ts
 * export default defineConfig({ plugins: [mockery()] });
 */
function mockery(options: PluginOptions = {}): { name: string } {
  checkOptions(options);
  let isVitest = false;
  let project = { root: process.cwd(), mode: 'development' };
  let takesSeams = fileFilter(options, project.root);
  // Babel sets a plugin up once for each options object, so these two are kept.
  const variants = [false, true].map((enable) => [[plugin, { ...options, enable }]]);

  const hooks = {
    name: 'mockery',
    // The macro needs the source as it was written, and seams go in before `vi.mock` is hoisted.
    enforce: 'pre',

    config(config: Config): object {
      // Ours goes first, so that the user's set-up files can make stubs.
      const test = (config.test ??= {});
      test.setupFiles = [SETUP, ...[test.setupFiles ?? []].flat()];
      return {
        optimizeDeps: { exclude: MACROS },
        test: { server: { deps: { external: [OWN_FILES] } } },
      };
    },

    configResolved({ root, mode }: typeof project): void {
      project = { root, mode };
      takesSeams = fileFilter(options, root);
    },

    configureVitest(context: VitestContext): void {
      isVitest = true;
      const key = JSON.stringify([stamp, options], (_name, value: unknown) =>
        value instanceof RegExp ? String(value) : value,
      );
      (context.defineCacheKeyGenerator ?? context.experimental_defineCacheKeyGenerator)?.(
        () => key,
      );
    },

    // For jsdom and the like, Vite reads no file outside the project, as in a monorepo this one is.
    load(id: string): string | undefined {
      return normalize(id) === SETUP ? readFileSync(SETUP, 'utf8') : undefined;
    },

    transform(source: string, id: string): Transformed | undefined {
      const filename = id.replace(/\?.*/s, '');
      if (id.startsWith('\0') || !SCRIPT.test(filename) || OWN_FILES.test(id)) return undefined;
      const isOn = options.enable ?? isVitest;
      if (!(isOn && takesSeams(filename)) && !MACROS.some((name) => source.includes(name)))
        return undefined;
      const plugins = variants[Number(isOn)];
      return transformSource(source, filename, {
        cwd: project.root,
        envName: project.mode,
        plugins,
      });
    },
  };
  return hooks;
}

export = mockery;

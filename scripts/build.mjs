// Builds dist/: one CommonJS bundle for each entry, and the declarations.
// Jest loads a package afresh for each test file, so the run time is as few modules as it can be.

import { execFileSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { readdirSync, readFileSync, rmSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';

const root = fileURLToPath(new URL('..', import.meta.url));
const read = (path) => readFileSync(join(root, path), 'utf8');

/** Each bundle, and its source. An import of one of these stays a `require` of its bundle. */
const bundles = {
  index: 'src/entries/index.ts',
  runtime: 'src/entries/runtime.ts',
  engine: 'src/entries/engine.ts',
  report: 'src/report/index.ts',
  'export-names': 'macro/modules/export-names.ts',
  'node-hooks': 'src/runners/loaders/node-hooks.ts',
  unexpanded: 'src/entries/unexpanded.ts',
  grpc: 'src/entries/grpc.ts',
  workers: 'src/entries/workers.ts',
  'workers-esm': 'src/entries/workers-esm.mts',
  'mock.macro': 'macro/hosts/mock.macro.ts',
  babel: 'macro/hosts/babel.ts',
  transform: 'macro/hosts/transform.ts',
  register: 'macro/hosts/register.ts',
  'register-hooks': 'macro/hosts/node/import-hooks.ts',
  'register-compile': 'macro/hosts/node/compile.ts',
  cli: 'cli/index.ts',
  'migrate-overlay': 'cli/migrate/verify/overlay.ts',
  eslint: 'macro/hosts/eslint.ts',
  ast: 'macro/ast.ts',
  vite: 'macro/hosts/vite.ts',
  'vitest-setup': 'src/runners/vitest-setup.mts',
  jest: 'src/runners/jest-29.ts',
};

/** The version, and a hash of the code that writes into users' files. */
function stamp() {
  const hash = createHash('sha1');
  const sources = readdirSync(join(root, 'macro'), { recursive: true }).filter((path) =>
    path.endsWith('.ts'),
  );
  for (const path of sources.sort()) hash.update(read(join('macro', path)));
  hash.update(read('src/seams/protocol.ts'));
  return `${JSON.parse(read('package.json')).version}+${hash.digest('hex').slice(0, 8)}`;
}

const siblingBundles = {
  name: 'sibling-bundles',
  setup(bundler) {
    const byPath = new Map(Object.entries(bundles).map(([name, path]) => [join(root, path), name]));
    bundler.onResolve({ filter: /^\./ }, ({ path, resolveDir, kind }) => {
      const name =
        kind !== 'entry-point' &&
        byPath.get(`${resolve(resolveDir, path).replace(/\.js$/, '')}.ts`);
      return name ? { path: `./${name}.js`, external: true } : undefined;
    });
  },
};

// In Jest's sandbox each read of a global is slow, and fake timers replace `Date`.
const GLOBALS =
  'Array, Boolean, Date, Error, Infinity, Map, Number, Object, Promise, Proxy, Reflect, Set, Symbol';

// Node finds a CommonJS file's named exports by reading it. Without these, an ES module that imports
// the unexpanded macro would fail on a missing name before it reached the error that explains why.
function macroNames() {
  const declared = [...read('src/entries/macro.ts').matchAll(/^export declare \w+ (\w+)/gm)].map(
    ([, name]) => name,
  );
  const values = [...read('src/entries/index.ts').matchAll(/^export const \{([^}]+)\}/gm)].map(
    ([, names]) => names,
  );
  return `0 && (module.exports = { ${[...new Set(declared), ...values].join(', ')} });`;
}

// Jest's `automock` replaces every module's functions, but hands on a Map or a Set as it is. It knows
// them by their tag, so with this the bundles that tests load are never mocked.
const NEVER_MOCKED = `if (globalThis[Symbol.for('jest-native-promise')])
  Object.defineProperty(module.exports, Symbol.toStringTag, { value: 'Map' });`;

function footerOf(name) {
  if (name === 'unexpanded') return macroNames();
  return ['index', 'runtime', 'engine', 'grpc', 'workers'].includes(name) ? NEVER_MOCKED : '';
}

rmSync(join(root, 'dist'), { recursive: true, force: true });
const define = { BUILD_STAMP: JSON.stringify(stamp()) };
await Promise.all(
  Object.entries(bundles).map(([name, source]) =>
    build({
      absWorkingDir: root,
      entryPoints: [source],
      outfile: `dist/${name}.${source.endsWith('.mts') ? 'mjs' : 'js'}`,
      format: source.endsWith('.mts') ? 'esm' : 'cjs',
      bundle: true,
      platform: 'node',
      target: 'node20',
      packages: 'external',
      define,
      plugins: [siblingBundles],
      // The comment keeps seams out of a linked copy of the package, which Babel does compile.
      banner: {
        js: `/* mockery-ignore */\n'use strict';${name === 'engine' ? `\nconst { ${GLOBALS} } = globalThis;` : ''}`,
      },
      footer: { js: footerOf(name) },
    }),
  ),
);

if (!process.argv.includes('--no-types')) {
  const tsc = createRequire(import.meta.url).resolve('typescript/bin/tsc');
  const emit = [
    '--noEmit',
    'false',
    '--noCheck',
    '--declaration',
    '--emitDeclarationOnly',
    '--outDir',
    'dist/types',
  ];
  execFileSync(process.execPath, [tsc, ...emit], { cwd: root, stdio: 'inherit' });
}

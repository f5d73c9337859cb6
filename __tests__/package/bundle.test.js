// Real production builds of an app that uses `mockable` and `getters`.
const { readFileSync } = require('node:fs');
const { join } = require('node:path');
const { binOf, createProject, run } = require('../support/project');

const app = {
  'main.ts': `
    import { getters, mockable } from 'mockery/macro';
    import * as FakeUsers from './fake-users';
    import * as Users from './users';
    const { host } = getters((config: { db: { host: string } }) => config.db);
    console.log(mockable(Users, { by: FakeUsers }).find(7), host({ db: { host: 'db1' } }));`,
  'users.ts': `export const find = (id: number) => 'user ' + id;`,
  'fake-users.ts': `console.log('the fake loaded'); export const find = () => 'fake';`,
};

const esbuild = (plugin) => `
  const { transformFileSync } = require('@babel/core');
  const babel = { configFile: false, presets: ['@babel/preset-typescript'], plugins: ['${plugin}'] };
  const setup = (build) => build.onLoad({ filter: /\\.ts$/ }, ({ path }) => ({ contents: transformFileSync(path, babel).code }));
  require('esbuild').build({ entryPoints: ['main.ts'], bundle: true, outfile: 'dist/main.js', plugins: [{ name: 'babel', setup }] });`;

const VITE = `
  import mockery from 'mockery/vite';
  const output = { entryFileNames: 'main.js' };
  export default { plugins: [mockery()], build: { minify: false, rollupOptions: { input: 'main.ts', output } } };`;

test.each([
  ['esbuild after the plugin', { 'build.js': esbuild('mockery/babel') }, () => ['build.js']],
  ['esbuild after the macro', { 'build.js': esbuild('macros') }, () => ['build.js']],
  [
    'Vite',
    { 'vite.config.mjs': VITE },
    (folder) => [binOf(folder, 'vite', 'bin/vite.js'), 'build'],
  ],
])(
  'a bundle by %s works, and holds nothing of the package or the fake',
  async (_by, files, args) => {
    const folder = createProject({ ...app, ...files });
    const built = await run(process.execPath, args(folder), folder, { NODE_ENV: 'production' });
    expect(built.code === 0 ? '' : built.output).toBe('');

    const bundle = readFileSync(join(folder, 'dist/main.js'), 'utf8');
    expect(bundle).not.toMatch(/mock|fake|node_modules/i);
    expect(bundle.length).toBeLessThan(2000);
    expect(await run(process.execPath, ['dist/main.js'], folder)).toEqual({
      code: 0,
      output: 'user 7 db1\n',
    });
  },
);

// Code that looks at itself, or at the globals, must not notice its seams.
import { transformSync } from '@babel/core';
import { createContext, runInContext } from 'node:vm';
import { spy } from 'mockery/macro';

function seamed(source: string): string {
  const plugins = [['mockery/babel', { enable: true }]];
  return transformSync(source, { configFile: false, sourceType: 'script', plugins })?.code ?? '';
}

const load = (source: string) => new Function(`${seamed(source)}; return run;`)();

test.each(['(db, logger) => db', 'async (db, logger) => db', 'function (db, logger) {}'])(
  'the text of %s keeps its parameters',
  (source) =>
    expect(/\(([^)]*)\)/.exec(String(load(`const run = ${source};`)))?.[1]).toBe('db, logger'),
);

test.each(['Symbol', 'globalThis', 'Object'])('a file loads while %s is taken away', (name) => {
  const context = createContext({});
  runInContext(`var global = this; this.${name} = undefined;`, context);
  runInContext(seamed('function run() { return 1; }'), context);

  expect(context.run()).toBe(1);
});

test.each([
  'function run(command, arguments = []) { return arguments; }',
  'function run(command, arguments) { return arguments; }',
  'function run(command, flags) { var arguments = flags; return arguments; }',
  'const run = (command, arguments) => arguments;',
])('sloppy code may bind the name: %s', (source) => {
  const run = load(source);
  expect(run('ls', ['-l'])).toEqual(['-l']);
  spy(run);
  expect(run('ls', ['-a'])).toEqual(['-a']);
});

// Real Babel on a string, with the built plugin or the built macro.
const { stripVTControlCharacters } = require('node:util');
const { transformSync } = require('@babel/core');
const { plugins: macros } = require('./babel.macros.js');

const plugin = require.resolve('../../dist/babel.js');

/**
 * Compiles TypeScript and gives the code. `via` is 'macros', 'plugin' or 'both', `options` goes to
 * the plugin or into the macro config, and the rest goes to Babel.
 */
function compile(code, { via = 'macros', options, ...babel } = {}) {
  const viaMacros = ['macros', { ...macros[0][1], ...(options && { mockery: options }) }];
  const plugins = {
    macros: [viaMacros],
    plugin: [[plugin, options]],
    both: [viaMacros, plugin],
    none: [],
  }[via];
  return transformSync(code, {
    configFile: false,
    babelrc: false,
    envName: 'test',
    filename: '/app/example.ts',
    presets: [require.resolve('@babel/preset-typescript')],
    plugins,
    ...babel,
  }).code.replace(/expandedBy\("[^"]+"\)/, 'expandedBy("<build>")');
}

/** The message of the build error that `code` gives. */
function buildError(code, options) {
  try {
    compile(code, options);
  } catch (error) {
    return stripVTControlCharacters(error.message);
  }
  throw new Error(`This compiled without an error:\n${code}`);
}

module.exports = { buildError, compile, plugin };

// Compiles modules with real Babel and runs them in this realm, where they meet the test's engine.
const { compile } = require('../support/compile.js');

/** Babel's presets for this Node, or for browsers that have only ES5. */
function presetsFor(targets) {
  return [
    ['@babel/preset-env', { targets }],
    '@babel/preset-typescript',
    ['@babel/preset-react', { runtime: 'automatic' }],
  ];
}

const PRESETS = { 'this Node': presetsFor({ node: 'current' }), ES5: presetsFor('ie 11') };

/** Compiles `{ name: source }`. Each call of the result loads them afresh, and gives the first one's exports. */
function loaderOf(sources, { seams, target = 'this Node', plugins = [], ...babel }) {
  const codes = Object.entries(sources).map(([name, source]) => [
    `./${name.replace(/\.\w+$/, '')}`,
    compile(source, {
      via: seams ? 'plugin' : 'none',
      filename: `/app/${name}`,
      sourceType: 'unambiguous',
      presets: [...PRESETS[target], { plugins }],
      ...babel,
    }),
  ]);
  const bodies = new Map(
    codes.map(([name, code]) => [name, new Function('module', 'exports', 'require', code)]),
  );
  return () => {
    const modules = new Map();
    const load = (name) => {
      if (!bodies.has(name)) return require(name);
      if (!modules.has(name)) {
        const module = { exports: {} };
        modules.set(name, module);
        bodies.get(name).call(module.exports, module, module.exports, load);
      }
      return modules.get(name).exports;
    };
    return load(codes[0][0]);
  };
}

module.exports = { loaderOf, PRESETS };

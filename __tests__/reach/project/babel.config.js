const typescript = '@babel/preset-typescript';
const current = [['@babel/preset-env', { targets: { node: 'current' } }], typescript];
const lowering = [
  'optional-chaining',
  'parameters',
  'arrow-functions',
  'classes',
  'async-to-generator',
  'modules-commonjs',
].map((name) => `@babel/plugin-transform-${name}`);

module.exports = {
  overrides: [
    { exclude: /\/compiled-\w+\//, presets: current, plugins: ['mockery/babel'] },
    {
      test: './compiled-es5',
      presets: ['@babel/preset-env', typescript],
      plugins: ['mockery/babel'],
    },
    { test: './compiled-first', presets: current, plugins: ['mockery/babel', ...lowering] },
    { test: './compiled-last', presets: current, plugins: [...lowering, 'mockery/babel'] },
  ],
};

// The project's Babel config with babel-plugin-macros in place of our plugin.
const { presets } = require('../../babel.config.js');
const plugin = require('../../dist/babel.js');

module.exports = {
  presets,
  plugins: [
    [
      'macros',
      {
        // The package is not in its own node_modules.
        resolvePath: (source) => require.resolve(source.replace(/^mockery/, '../..')),
        // Part of Jest's cache key, so that a rebuilt macro expands the tests again.
        build: plugin.toJSON(),
      },
    ],
  ],
};

module.exports = function (api) {
  api.cache(true);
  return {
    // For this Node only.
    presets: [['@babel/preset-env', { targets: { node: 'current' } }], '@babel/preset-typescript'] // and types
  };
};

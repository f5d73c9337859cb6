module.exports = {
  presets: [['@babel/preset-env', { targets: { node: 'current' } }], '@babel/preset-typescript'],
  // In a project of your own, this is 'mockery/babel'.
  plugins: [require.resolve('mockery/babel')],
};

const babel = { presets: [['@babel/preset-env', { targets: { node: 'current' } }], '@babel/preset-typescript'] };

module.exports = { transform: { '\\.svg$': './svg.js', '\\.[jt]s$': ['babel-jest', babel] } };

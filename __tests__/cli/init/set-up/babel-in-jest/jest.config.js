const babel = { plugins: ['mockery/babel'] };

module.exports = { transform: { '\\.[jt]sx?$': ['babel-jest', babel] } };

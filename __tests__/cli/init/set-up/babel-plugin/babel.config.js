module.exports = { env: { test: { plugins: ['mockery/babel'] } } };

module.exports = { plugins: ['mockery/babel'] };

module.exports = { plugins: require('./plugins') };

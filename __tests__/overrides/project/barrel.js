module.exports = { ...require('./limits') };

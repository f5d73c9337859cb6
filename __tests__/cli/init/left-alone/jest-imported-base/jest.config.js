module.exports = { ...require('../base'), verbose: true };

module.exports = require('legacy').ping;

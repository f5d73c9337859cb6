const { EOL } = require('node:os');
const { LIMIT, NAME: name } = require('./limits');
const limits = require('./limits');
const MOST = require('./barrel').LIMIT;

exports.limits = () => [LIMIT, limits.LIMIT, MOST, limits.ownLimit()];
exports.name = () => name;
exports.eol = () => EOL;

const { LIMIT } = require('./limits');

exports.limit = () => LIMIT;

const LIMIT = 10;

module.exports = { LIMIT, NAME: 'real', ownLimit: () => LIMIT };

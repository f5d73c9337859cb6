module.exports = class Client {};
module.exports.ping = () => 'real';

throw new Error('This package must not load.');

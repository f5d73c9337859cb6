// A package, which has no seams.
const { EventEmitter } = require('node:events');

exports.Client = class Client extends EventEmitter {
  constructor() {
    super();
    throw new Error('The real constructor ran.');
  }

  send() {
    throw new Error('The real method ran.');
  }
};

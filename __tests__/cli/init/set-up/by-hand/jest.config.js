module.exports = require('../base')({
  transform: { '\\.ts$': ['mockery/transform', { use: 'ts-jest' }] },
});

const { rmSync } = require('node:fs');

module.exports = () => rmSync(process.env.MOCKERY_SCRATCH, { recursive: true, force: true });

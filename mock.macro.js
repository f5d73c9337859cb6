// babel-plugin-macros ignores `exports` and looks for this file on disk.
module.exports = require('./dist/mock.macro.js');

module.exports = { extension: ['ts'], 'node-option': ['import=tsx'] };

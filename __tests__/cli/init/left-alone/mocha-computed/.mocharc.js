module.exports = { require: process.env.LOADERS.split(',') };

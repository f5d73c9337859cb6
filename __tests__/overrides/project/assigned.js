const SIZE = 1;
const DEPTH = (exports.DEPTH = 2);

Object.assign(module.exports, { SIZE, own: () => [SIZE, DEPTH] });

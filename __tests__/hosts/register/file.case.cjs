const { test } = require('node:test');
const { given } = require('mockery/macro');
const { find, findOrNull } = require('./users.cjs');

given(find(1));
findOrNull(5);

test('after a swallowed call', () => {});

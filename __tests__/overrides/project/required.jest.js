const { override } = require('mockery/macro');
const { LIMIT, NAME } = require('./limits');
const limits = require('./limits');
const reader = require('./reader');

test('a required constant changes in its module, its barrel and its readers', () => {
  override(LIMIT, 1);
  expect(reader.limits()).toEqual([1, 1, 1, 1]);
  override(limits.LIMIT, 2);
  override(NAME, 'fake');
  expect([...reader.limits(), reader.name()]).toEqual([2, 2, 2, 2, 'fake']);
});

test('a file that loads under an override reads it', () => {
  override(LIMIT, 3);
  expect(require('./late-reader').limit()).toBe(3);
});

test('and does not keep it', () => {
  expect([require('./late-reader').limit(), ...reader.limits()]).toEqual([10, 10, 10, 10, 10]);
});

describe('at once', () => {
  test.concurrent.each([1, 2, 3])('required %i', async (n) => {
    override(LIMIT, n);
    await new Promise((resolve) => setTimeout(resolve, 4 - n));
    expect(reader.limits()).toEqual([n, n, n, n]);
  });
});

test('an export that was set by Object.assign, or in a declaration, changes in its module', () => {
  const assigned = require('./assigned');
  override(assigned.SIZE, 5);
  override(assigned.DEPTH, 6);

  expect(assigned.own()).toEqual([5, 6]);
});

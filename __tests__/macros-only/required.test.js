const { given, assertCalled, any, any: anything, mockOf } = require('mockery/macro');
const m = require('mockery/macro');
const Users = require('./fixtures/users');
const { findInline } = require('./fixtures/service');

test('require takes the macro in plain JavaScript', () => {
  given(Users.find(any)).returns('stubbed');
  expect(findInline(1)).toBe('stubbed');
  assertCalled(Users.find(anything));
  m.refuteCalled(Users.find(2));
});

test("the macro's plain values are the package's own", () => {
  expect(mockOf).toBe(require('mockery').mockOf);
});

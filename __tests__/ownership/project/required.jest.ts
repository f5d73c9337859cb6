const { assertCalled, refuteCalled } = require('mockery/macro');
const { debit } = require('./bank');
require('./start-up');

debit(2);

test("a call that a leading require made is nobody's, and one after it is the file's", () => {
  refuteCalled(debit(1));
  assertCalled(debit(2));
});

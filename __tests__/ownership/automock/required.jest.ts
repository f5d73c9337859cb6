const { assertCalled, expectCall } = require('mockery/macro');
const { rate } = require('./rates');

test('a required automock is mocked', () => expect(rate('EUR')).toBeUndefined());
test('an assertion on it -> never called', () => void assertCalled(rate('EUR')));
test('an expectation of it -> was not met', () => void expectCall(rate('EUR')));

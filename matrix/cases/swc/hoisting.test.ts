import { hostname, userInfo } from 'node:os';
import { assertCalled, given, mockOf } from 'mockery/macro';

// babel-jest would refuse this name in a factory.
const host = 'mocked';
jest.mock('node:os', () => ({ hostname: () => host, userInfo: mockOf() }));

test("jest.mock is hoisted by the compiler's own rules", () => {
  given(userInfo()).returns({ username: 'ada' });
  expect([hostname(), userInfo().username]).toEqual(['mocked', 'ada']);
  assertCalled(hostname, { times: 1 });
});

const log = jest.fn();

beforeEach(() => {
  jest.clearAllMocks();
});

test('forgets what came before', () => {
  log('early');
  jest.clearAllMocks();

  expect(log).not.toHaveBeenCalled();
});

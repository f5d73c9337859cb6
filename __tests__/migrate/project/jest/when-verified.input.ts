import { verifyAllWhenMocksCalled, when } from 'jest-when';

test('each stub must be used', () => {
  const price = jest.fn();
  when(price).calledWith('tea').mockReturnValue(2).mockReturnValueOnce(1);

  expect([price('tea'), price('tea'), price('tea')]).toEqual([1, 2, 2]);
  verifyAllWhenMocksCalled();
});

import { expectCall, spyOf } from 'mockery/macro';

test('each stub must be used', () => {
  const price = spyOf();
  expectCall(price('tea')).returns(1);
  expectCall(price('tea'), { times: { atLeast: 1 } }).returns(2);

  expect([price('tea'), price('tea'), price('tea')]).toEqual([1, 2, 2]);
});

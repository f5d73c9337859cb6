import { spyOf } from 'mockery';

test('a matcher needs no macro => Received number of calls: 1|called 1 times', () => {
  const save = spyOf<() => void>();
  save();
  expect(save).not.toHaveBeenCalled();
});

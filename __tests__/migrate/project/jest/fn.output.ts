import { assertCalled, mock, spyOf } from 'mockery/macro';

test('answers as it did', async () => {
  const bare = spyOf();
  const next = spyOf();
  mock(next).once().returns(1);
  mock(next).returns(2);
  const response = { status: spyOf(), id: () => 7 };
  mock(response.status).returns(response);
  const mockFunction = spyOf();
  mock(mockFunction).rejects(new Error('down'));
  const list = [mockFunction];

  expect([bare(), next(), next(), response.status(201).id()]).toEqual([undefined, 1, 2, 7]);
  await expect(list[0]()).rejects.toThrow('down');
  assertCalled(response.status(201));
});

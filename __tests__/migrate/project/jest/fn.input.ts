test('answers as it did', async () => {
  const bare = jest.fn();
  const next = jest.fn().mockReturnValueOnce(1).mockReturnValue(2);
  const response = { status: jest.fn().mockReturnThis(), id: jest.fn(() => 7) };
  const list = [jest.fn().mockRejectedValue(new Error('down'))];

  expect([bare(), next(), next(), response.status(201).id()]).toEqual([undefined, 1, 2, 7]);
  await expect(list[0]()).rejects.toThrow('down');
  expect(response.status).toHaveBeenCalledWith(201);
});

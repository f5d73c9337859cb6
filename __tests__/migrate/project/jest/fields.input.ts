class FakeMailer {
  send = jest.fn().mockReturnValue(true);
  close = jest.fn().mockResolvedValue(undefined);
}

test('each instance has its own mock', () => {
  const [one, other] = [new FakeMailer(), new FakeMailer()];

  expect(one.send('ada')).toBe(true);
  expect(other.send).not.toHaveBeenCalled();
});

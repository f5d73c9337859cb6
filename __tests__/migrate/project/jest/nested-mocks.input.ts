test('loads a module after its mock', async () => {
  // Nothing is paid.
  jest.doMock('../src/money', () => ({ pay: () => 'paid' }));

  const { pay } = await import('../src/money');

  expect(pay(3)).toBe('paid');
});

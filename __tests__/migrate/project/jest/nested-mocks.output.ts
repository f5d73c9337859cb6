import { mockModule } from 'mockery/macro';

// Nothing is paid.
mockModule('../src/money', { pay: () => 'paid' });

test('loads a module after its mock', async () => {
  const { pay } = await import('../src/money');

  expect(pay(3)).toBe('paid');
});

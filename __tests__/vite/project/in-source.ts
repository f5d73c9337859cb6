import { find } from './users';

export const nameOf = (id: number): string => find(id);

if (import.meta.vitest) {
  const { expect, test } = import.meta.vitest;
  const { given } = await import('mockery/macro');

  test('a test in a source file can stub', () => {
    given(find(1)).returns('Ada');
    expect(nameOf(1)).toBe('Ada');
  });
}

export const find = (id: number): string => `real ${id}`;

// mockery-ignore
export function exempt(): string {
  return 'exempt';
}

export const loads = { users: 1, guards: 0 };

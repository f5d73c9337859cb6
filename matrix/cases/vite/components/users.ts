export const find = (id: number): string => `real ${id}`;

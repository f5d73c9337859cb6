export const find = (id: number): string => `real ${id}`;

export function findOrNull(id: number): string | null {
  try {
    return find(id);
  } catch {
    return null;
  }
}

export const pause = (ms = 0) => new Promise((resolve) => setTimeout(resolve, ms));

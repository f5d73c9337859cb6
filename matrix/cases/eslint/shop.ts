export const LIMIT = 10;

export class Cart {
  items: string[] = [];

  add(item: string, options?: { count: number; note: string }): void {
    this.items.push(item, options?.note ?? '');
  }

  save(...names: string[]): Promise<number> {
    return Promise.resolve(names.length + this.items.length);
  }
}

export function inspect(value: unknown): boolean {
  return value !== null;
}

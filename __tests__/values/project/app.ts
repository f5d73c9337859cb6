export function take(...values: unknown[]): unknown {
  return values.length;
}

export const log: { info(...args: unknown[]): void } = { info() {} };

export class Order {
  paid?: boolean;

  constructor(
    public id: number,
    public items: unknown[] = [],
  ) {}
}

export class RushOrder extends Order {}

export class Refund {
  constructor(
    public id: number,
    public items: unknown[] = [],
  ) {}
}

export class HttpError extends Error {
  constructor(public status: number) {
    super('refused');
  }
}

export class Key {
  #bits: number;

  constructor(bits: number) {
    this.#bits = bits;
  }

  fits(lock: number): boolean {
    return lock === this.#bits;
  }
}

export const openFile = (path: string) => ({ mode: 'r', read: () => path });

export class Cart {
  #items: string[] = [];

  get size(): number {
    return this.#items.length;
  }

  add(item: string): this {
    this.#items.push(item);
    return this;
  }
}

export class Basket extends Cart {
  reads = 0;

  get label(): string {
    this.reads++;
    return `${this.size} items`;
  }
}

export function counter() {
  let count = 0;
  return {
    add: () => count++,
    get count() {
      return count;
    },
  };
}

export const errorWith = (status: number) =>
  class extends Error {
    status(): number {
      return status;
    }
  };

export const renamed = ({ id }: { id: number }) => ({ type: 'renamed', id });
export const wrapped = (id: number) => ({ type: 'wrapped', ids: new Set([id]) });

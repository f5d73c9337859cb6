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

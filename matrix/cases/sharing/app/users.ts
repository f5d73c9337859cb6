export const LIMIT = 10;
export const settings = { region: 'eu' };

export const find = (id: unknown): unknown => `real ${String(id)}`;
export const limit = (): number => LIMIT;

export class Store {
  load(): unknown {
    return 'real';
  }
}

export const store = new Store();
export const table = (name: string) => ({ where: (id: unknown) => `real ${name} ${String(id)}` });

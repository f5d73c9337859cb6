import { makeAutoObservable } from 'mobx';

export class Todos {
  items: string[] = [];
  constructor() {
    makeAutoObservable(this, {}, { autoBind: true });
  }
  get count(): number {
    return this.items.length;
  }
  add(item: string): void {
    this.items.push(item);
  }
  addAll(items: string[]): void {
    for (const item of items) this.add(item);
  }
  clear = (): void => {
    this.items = [];
  };
}

export function press(handler: (item: string) => void): void {
  handler('pressed');
}

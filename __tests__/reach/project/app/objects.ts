import type { EventEmitter } from 'node:events';
import { lockAction, log } from 'kit';

export const tidy = (client: { purge(what: string): string }) => client.purge('drafts');
export const finish = (record: { commit(): string }) => record.commit();

export class Basket {
  items: string[] = [];
  constructor() {
    lockAction(this, 'add');
  }
  add(item: string) {
    this.items.push(item);
  }
  addPair(item: string) {
    this.add(item);
    this.add(item);
  }
}

export class Alarm {
  onSmoke = (room: string) => void log.push(`smoke ${room}`);
  constructor(private readonly sensors: EventEmitter) {
    this.onHeat = this.onHeat.bind(this);
    sensors.on('smoke', this.onSmoke).on('heat', this.onHeat);
  }
  onHeat(degrees: number) {
    log.push(`heat ${degrees}`);
  }
  disarm() {
    this.sensors.off('smoke', this.onSmoke).off('heat', this.onHeat);
  }
}

const ignore = (_value: unknown) => 'ignored';
export const hooks = { before: ignore, after: ignore };
export const start = () => hooks.before(1);

function greet(this: { name: string }) {
  return `I am ${this.name}`;
}
export const [cat, dog] = [
  { name: 'cat', greet },
  { name: 'dog', greet },
];

export const format = (value: number) => `#${value}`;
export { format as print };
export const heading = () => format(1);

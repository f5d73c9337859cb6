import { appendFileSync } from 'node:fs';

/** A function that the tests mock calls this, which shows that it ran. */
export function mark(name: string): never {
  appendFileSync('marks.txt', `${name}\n`);
  throw new Error(`${name} ran for real`);
}

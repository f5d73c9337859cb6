import { quietly } from '../foundation/quiet';

const given = new Set<string>();

/** Prints a warning, unless one with the same `id` has been printed. */
export function warnOnce(id: string, message: () => string): void {
  if (given.has(id)) return;
  given.add(id);
  quietly(() => {
    console.warn(message());
  });
}

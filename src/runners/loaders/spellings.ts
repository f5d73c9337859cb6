import { isBuiltin } from 'node:module';

/** Jest 29, and Vitest under jsdom, take `fs` and `node:fs` for two modules. */
export function spellingsOf(specifier: string): string[] {
  const bare = specifier.replace(/^node:/, '');
  return isBuiltin(bare) ? [bare, `node:${bare}`] : [specifier];
}

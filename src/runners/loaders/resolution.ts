// Resolves a specifier with what the importing file has: `require`, and perhaps `import.meta`.

import { existsSync } from 'node:fs';
import { createRequire } from 'node:module';
import { fileURLToPath } from 'node:url';
import type { Meta } from './loader';

/** What `require` would load. Inside Jest, `createRequire` gives Jest's own. */
export function resolveRequire(specifier: string, from: string): string | undefined {
  try {
    return createRequire(from).resolve(specifier);
  } catch {
    return undefined;
  }
}

function resolveByMeta(specifier: string, meta: Meta): string | undefined {
  try {
    const url = meta.resolve?.(specifier);
    if (!url?.startsWith('file:')) return url;
    const file = fileURLToPath(url);
    return existsSync(file) ? file : undefined;
  } catch {
    return undefined;
  }
}

/** What `import` would load. `import.meta.resolve` knows only its own file, and Jest 29 has none. */
export function resolveImport(specifier: string, from: string, meta: Meta): string | undefined {
  if (from === fileURLToPath(meta.url))
    return resolveByMeta(specifier, meta) ?? resolveRequire(specifier, from);
  const isBare = !specifier.startsWith('.');
  return resolveRequire(specifier, from) ?? (isBare ? resolveByMeta(specifier, meta) : undefined);
}

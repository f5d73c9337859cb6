import { createHash } from 'node:crypto';
import { mkdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

/** What a step made of a file: its code, and the `mappings` of its source map. */
export interface Output {
  readonly code: string;
  readonly mappings: string;
}

/** The one name in those maps. It marks what the macro wrote, and other steps' maps hand it on. */
export const MACRO_NAME = 'mockery';

function hashOf(parts: readonly string[]): string {
  const hash = createHash('sha1');
  for (const part of parts) hash.update(`${part.length}:`).update(part);
  return hash.digest('hex');
}

/** The outputs of earlier runs. It keeps the latest of each slot, so it grows with the project and not with time. */
export class OutputCache {
  /**
   * @param folder Undefined to keep nothing.
   * @param settings All that every output depends on.
   */
  constructor(
    private readonly folder: string | undefined,
    private readonly settings: string,
  ) {}

  /** What `make` gave for the same inputs, or else what it gives now. Undefined stands for no change. */
  get(
    slot: readonly string[],
    inputs: readonly string[],
    make: () => Output | undefined,
  ): Output | undefined {
    if (this.folder === undefined) return make();
    const path = join(this.folder, hashOf(slot));
    const key = hashOf([this.settings, ...inputs]);
    try {
      const kept = JSON.parse(readFileSync(path, 'utf8')) as { key: string; output?: Output };
      if (kept.key === key) return kept.output;
    } catch {
      // It is missing or damaged.
    }
    const output = make();
    try {
      // Another run may be reading it.
      const draft = `${path}.${process.pid}`;
      mkdirSync(this.folder, { recursive: true });
      writeFileSync(draft, JSON.stringify({ key, output }));
      renameSync(draft, path);
    } catch {
      // A folder that cannot be written costs only time.
    }
    return output;
  }
}

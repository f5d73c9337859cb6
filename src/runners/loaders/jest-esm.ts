import { fileURLToPath } from 'node:url';
import { findMatchers } from '../matchers';
import { JestCommonJs } from './jest-commonjs';
import type { Loader, Meta } from './loader';

/** Jest's registry of native ES modules, where a package may resolve to another file. */
class JestEsm extends JestCommonJs {
  constructor(
    file: string,
    private readonly meta: Meta,
  ) {
    super(file);
  }

  // `import.meta.resolve` knows only its own file, and Jest 29 has none.
  override resolve(specifier: string, from: string): string | undefined {
    if (from === this.file) return this.resolveImport(specifier) ?? super.resolve(specifier, from);
    const isBare = !specifier.startsWith('.');
    return super.resolve(specifier, from) ?? (isBare ? this.resolveImport(specifier) : undefined);
  }

  private resolveImport(specifier: string): string | undefined {
    try {
      const url = this.meta.resolve?.(specifier);
      return url?.startsWith('file:') ? fileURLToPath(url) : url;
    } catch {
      return undefined;
    }
  }
}

/** A test file's imports are all linked before one of them runs, and Jest does not say which files are set-up files. */
export function jestEsmLoader(file: string, meta: Meta): Loader | string {
  const { testPath = file } = (findMatchers()?.state ?? {}) as { testPath?: string };
  if (testPath === file) return new JestEsm(file, meta);
  return (
    "cannot go ahead of a test file's imports from another native ES module. Move it into the test " +
    'file, or into a CommonJS file in setupFilesAfterEnv.'
  );
}

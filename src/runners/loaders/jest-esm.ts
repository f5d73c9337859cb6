import { loadedFiles } from '../../seams/files';
import { JestCommonJs } from './jest-commonjs';
import type { Meta } from './loader';
import { resolveImport } from './resolution';

/** Jest's registry of native ES modules, where a package may resolve to another file. */
export class JestEsm extends JestCommonJs {
  constructor(
    file: string,
    private readonly meta: Meta,
  ) {
    super(file);
  }

  // Older versions leave ES modules out of `require.cache`.
  override hasLoaded(file: string): boolean {
    return super.hasLoaded(file) || loadedFiles().some(({ name }) => name === file);
  }

  override resolve(specifier: string, from: string): string | undefined {
    return resolveImport(specifier, from, this.meta);
  }
}

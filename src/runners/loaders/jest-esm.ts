import type { MockedModule } from '../../doubles/mocked-module';
import { loadedFiles } from '../../seams/files';
import { JestCommonJs } from './jest-commonjs';
import type { Meta } from './loader';
import { resolveImport, resolveRequire } from './resolution';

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

  // A virtual mock gives a package another identity, which Jest keeps for the worker's later files,
  // so one file or another would get the real package. One that only `import` finds needs none.
  override replace(mocked: MockedModule, file: string | undefined): void {
    if (resolveRequire(mocked.specifier, this.file) !== undefined)
      return super.replace(mocked, file);
    try {
      this.jest.unstable_mockModule(mocked.specifier, () => mocked.listed(), { virtual: false });
    } catch {
      super.replace(mocked, file);
    }
  }
}

import { createRequire } from 'node:module';
import type { MockedModule } from '../../doubles/mocked-module';
import type { Loader } from './loader';
import { spellingsOf } from './spellings';
import { resolveRequire } from './resolution';

type Register = (specifier: string, factory: () => unknown, options: { virtual: boolean }) => void;

/** The `jest` object of one file, which resolves specifiers from there. */
interface Jest {
  readonly doMock: Register;
  readonly unstable_mockModule: Register;
  resetModules(): void;
}

/** Jest's CommonJS registry. Inside Jest, `createRequire` gives Jest's own `require`. */
export class JestCommonJs implements Loader {
  protected readonly jest: Jest;

  constructor(protected readonly file: string) {
    this.jest = (createRequire(file)('@jest/globals') as { jest: Jest }).jest;
  }

  resolve(specifier: string, from: string): string | undefined {
    return resolveRequire(specifier, from);
  }

  hasLoaded(file: string): boolean {
    return file in createRequire(this.file).cache;
  }

  forgetModules(): void {
    this.jest.resetModules();
  }

  // Either kind of file can load the other kind, and each has a registry of its own.
  replace(mocked: MockedModule, file: string | undefined): void {
    for (const specifier of spellingsOf(mocked.specifier)) {
      const virtual = resolveRequire(specifier, this.file) === undefined;
      this.jest.doMock(specifier, () => mocked.exports(), { virtual });
      this.jest.unstable_mockModule(specifier, () => mocked.listed(), {
        virtual: file === undefined,
      });
    }
  }
}

import type { MockedModule } from '../../doubles/mocked-module';
import type { Resolver } from '../../modules/exports';
import type { Owner } from '../../ownership/owner';

/** The `import.meta` of an ES module. */
export interface Meta {
  readonly url: string;
  readonly resolve?: (specifier: string) => string;
}

/** What `beforeImports` and `mockModule` ask of whatever loads one test file's modules. */
export interface Loader extends Resolver {
  /** Where files share modules: sees that this file has fresh ones, and leaves none behind. */
  keepApart?(file: Owner): void;
  /** Whether the real module has run already, as when a set-up file imported it. */
  hasLoaded(file: string): boolean;
  /** Has every module load again. */
  forgetModules(): void;
  /** Gives the mock to everything that loads the module from now on. */
  replace(mocked: MockedModule, file: string | undefined): void;
}

// Which test files may load a module. Names are compared by their last part, so an alias hides none.

import { readFileSync } from 'node:fs';
import { basename, dirname, resolve } from 'node:path';
import { specifiersIn, stemOf } from './modules';

const TEST = /\.(?:test|spec)\.[^\\/]+$|[\\/]__tests__[\\/][^\\/]+$/;

const lastPartOf = (path: string): string =>
  basename(basename(stemOf(path)) === 'index' ? dirname(path) : stemOf(path));

/** Matches the end of a string that names a file. */
const patternOf = (path: string): string =>
  `/${lastPartOf(path).replace(/\W/g, '.')}(?:/index)?(?:\\.\\w+)?['"]`;

export class Loaders {
  private named: Map<string, string[]> | undefined;

  /**
   * @param files Every source file of the project.
   * @param config The text of the runner's config.
   */
  constructor(
    private readonly files: string[],
    private readonly config: string,
  ) {}

  private importersOf(path: string): string[] {
    if (!this.named) {
      this.named = new Map();
      for (const file of this.files) {
        for (const specifier of specifiersIn(file)) {
          const name = lastPartOf(
            /^[./]+$/.test(specifier) ? resolve(dirname(file), specifier) : specifier,
          );
          this.named
            .set(name, this.named.get(name) ?? [])
            .get(name)
            ?.push(file);
        }
      }
    }
    return this.named.get(lastPartOf(path)) ?? [];
  }

  /** Whether any file may load a module from inside a function. What it makes would end with that test. */
  isLoadedLate(path: string): boolean {
    const late = new RegExp(
      `^[ \\t]+.*\\b(?:import|require)\\(\\s*['"][^'"]*${patternOf(path)}`,
      'm',
    );
    return this.importersOf(path).some((file) => late.test(readFileSync(file, 'utf8')));
  }

  /** A module that the config names, or that no test imports, may be loaded for all. */
  testsOf(path: string): string[] {
    const reached = new Set([path]);
    for (const file of reached) for (const each of this.importersOf(file)) reached.add(each);
    const isTest = (file: string): boolean => file !== path && TEST.test(file);
    const tests = [...reached].filter(isTest);
    const isSetUp = [...reached].some(
      (file) => !isTest(file) && new RegExp(patternOf(file)).test(this.config),
    );
    return isSetUp || tests.length === 0 ? this.files.filter(isTest) : tests;
  }
}

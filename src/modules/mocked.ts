// The modules that the present test file has mocked.

import type { MockedModule } from '../doubles/mocked-module';
import { findOwner } from '../ownership/current';
import type { Owner } from '../ownership/owner';

const MOCKED = Symbol('mocked modules');

/** The mocked modules in force, by their files, or by name if they have none. */
export function mockedModules(): ReadonlyMap<string, MockedModule> {
  return (findOwner()?.setting(MOCKED) as Map<string, MockedModule> | undefined) ?? new Map();
}

/** Notes a mocked module for as long as `file` lasts. */
export function addMockedModule(file: Owner, id: string, mocked: MockedModule): void {
  file.set(MOCKED, new Map(mockedModules()).set(id, mocked));
}

/** The mock behind a mocked module's namespace, or else the object itself. */
export function behindNamespace(object: object): object {
  const mocked = [...mockedModules().values()].find((each) => each.isBehind(object));
  return mocked?.exports() ?? object;
}

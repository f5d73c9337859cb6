import Module from 'node:module';

// Jest hands out a subclass of Module whose `createRequire` stays inside its sandbox.
const parent = Object.getPrototypeOf(Module) as Partial<typeof Module>;
const createRequire = parent.createRequire ?? Module.createRequire;

/**
 * Loads a dependency, or a bundle of this package, when it is first needed. It uses Node's own
 * `require`: Jest's refuses to run between tests, which is whenever one concurrent test has ended,
 * and it is subject to the user's `jest.mock`. Node's also loads a module once for all test files.
 */
export function loadLazily(id: string): unknown {
  return createRequire(__filename)(id);
}

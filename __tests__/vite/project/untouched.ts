import { AsyncLocalStorage } from 'node:async_hooks';
import { beforeEach, describe, expect, test, TestRunner } from 'vitest';
import { find } from './users';

/** The tests of a file that loads no Mockery. */
export function isUntouched(when: string): void {
  test(`promises have no symbols ${when}`, () => {
    expect(Object.getOwnPropertySymbols(Promise.resolve())).toEqual([]);
  });

  test(`there is no hook, and no stub, ${when}`, ({ task }) => {
    expect(Object.values(TestRunner.getSuiteHooks(task.file)).flat()).toEqual([]);
    expect(find(99)).toBe('real 99');
  });

  describe('a store', () => {
    const tenant = new AsyncLocalStorage<string>();
    beforeEach(() => {
      tenant.enterWith('acme');
      return () => tenant.disable();
    });
    test(`that beforeEach enters is as Node has it ${when}`, () => {
      // From Node 24, such a store never reaches the test.
      expect(tenant.getStore()).toBe(parseInt(process.versions.node) < 24 ? 'acme' : undefined);
    });
  });
}

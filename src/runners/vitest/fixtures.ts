// Vitest sets a test's fixtures up inside its body, whatever their scope, and has no hook around them.

import type { Vitest } from './internals';

type SetUp = (context: object, use: (value: unknown) => Promise<void>) => Promise<void>;

interface Fixture {
  value: unknown;
  readonly scope: 'test' | 'file' | 'worker';
  /** The fixture of the same name that this one extends. */
  readonly parent?: Fixture;
}

interface Registry {
  get(suite: unknown): Map<string, Fixture>;
}

/** Gives the set-up function to run in place of a fixture's. */
export type AroundFixture = (setUp: SetUp, scope: Fixture['scope']) => SetUp;

const wrapped = new WeakSet<Fixture>();
let around: AroundFixture | undefined;
let isListening = false;

function wrap(fixture: Fixture | undefined): void {
  if (typeof fixture?.value !== 'function' || wrapped.has(fixture)) return;
  wrapped.add(fixture);
  const setUp = fixture.value as SetUp;
  const own: SetUp = (context, use) => (around?.(setUp, fixture.scope) ?? setUp)(context, use);
  // Vitest keeps the place of the fixture's definition on the function.
  fixture.value = Object.assign(own, setUp);
  wrap(fixture.parent);
}

function registryOf({ test }: Vitest): Registry | undefined {
  const key = Object.getOwnPropertySymbols(test).find(
    ({ description }) => description === 'kChainableContext',
  );
  return key && (test as Record<symbol, { getFixtures?(): Registry }>)[key]?.getFixtures?.();
}

/** Runs every fixture's set-up through `given` from now on, or with undefined as it was written. */
export function aroundFixtures(vitest: Vitest, given: AroundFixture | undefined): void {
  around = given;
  const registry = isListening ? undefined : registryOf(vitest);
  if (!registry) return;
  isListening = true;
  const prototype = Object.getPrototypeOf(registry) as Registry;
  // eslint-disable-next-line @typescript-eslint/unbound-method
  const { get } = prototype;
  prototype.get = function (suite): Map<string, Fixture> {
    const fixtures = get.call(this, suite);
    if (around) for (const fixture of fixtures.values()) wrap(fixture);
    return fixtures;
  };
}

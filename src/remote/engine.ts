// The engine, as the transports see it.

import engine from '../entries/runtime';

export const { MockeryError, UnexpectedCallError } = engine;
export const { callableMock, decideForNow, isFailedAssertion, markAsMock, perform, stubsOf } =
  engine.transport;
export const { callOwner, lendTarget, requireOwner, runAs } = engine.transport;
export const { any, compile, Noted, Pattern, rest } = engine.transport;

/** A transport's state. Like the engine it outlasts `jest.resetModules()`, which loads a bundle again. */
export function shared<State>(name: string, make: () => State): State {
  const holder = globalThis as unknown as Record<symbol, [State] | undefined>;
  return (holder[Symbol.for(`mockery.${name}`)] ??= [make()])[0];
}

// A bundle of its own, loaded on the first failure. It keeps no state, and takes only types and
// pure functions from the engine.

export { failedAssertion } from './assertion';
export { unseenResult } from './chains';
export { explanation } from './explanation';
export * from './misuse';
export { didYouMean } from './nearest';
export { failedOrder } from './order';
export { overrideFault } from './overrides';
export * from './reach';
export { unansweredStubs } from './unanswered';
export { unexpectedCall } from './unexpected';
export { unmetExpectations } from './verification';

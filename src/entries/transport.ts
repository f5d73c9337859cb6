// What `mockery/grpc` and `mockery/workers` take from the engine. They are bundles of their own, so
// they reach its state only through `mockery/runtime`, as `transport`.

export { stubsOf } from '../ledger/precedence';
export { callOwner, requireOwner, runAs } from '../ownership/current';
export { any, rest } from '../patterns/any';
export { ArrayPattern } from '../patterns/array';
export { compile, Noted } from '../patterns/compile';
export { markAsMock } from '../values/identity';
export { ObjectPattern } from '../patterns/object';
export { Pattern } from '../patterns/pattern';
export { Tested } from '../patterns/equality-testers';
export { Equal, Primitive, Same } from '../patterns/value';
export { decide } from '../dispatch/decide';
export { decideForNow } from '../dispatch/withdraw';
export { isFailedAssertion } from '../runners/failed-assertion';
export { callableMock } from '../doubles/mock-object';
export { lendTarget } from '../seams/targets';
export { perform } from '../dispatch/perform';

// What `mockery/grpc` and `mockery/workers` take from the engine. They are bundles of their own, so
// they reach its state only through `mockery/runtime`, as `transport`.

export { judge } from './errors';
export { callOwner, requireOwner, runAs } from './ownership/current';
export { quietly } from './quiet';
export { describe } from './report/load';
export { decide } from './seams/decide';
export { callableMock } from './seams/mock-object';
export { perform } from './seams/perform';

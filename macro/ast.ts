export type { DecomposedCall } from './decompose';
export { decomposeCall } from './decompose';

import type * as Errors from '../foundation/errors';
import engine from './runtime';

export type { Capture } from '../types/patterns';
export type {
  AssertOptions,
  ExpectOptions,
  MockOptions,
  SeamOptions,
  Times,
} from '../types/options';
export type { Mode, TestHandle } from '../types/ownership';
export type { Stub } from '../types/stub';

export const { mockOf, spyOf, proxyOf, withMocks, setMode, allow, currentTest } = engine;
export const { MockeryError, UnexpectedCallError, VerificationError } = engine;
export type MockeryError = Errors.MockeryError;
export type UnexpectedCallError = Errors.UnexpectedCallError;
export type VerificationError = Errors.VerificationError;

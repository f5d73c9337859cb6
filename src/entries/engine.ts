// Everything that expanded code and the package's other entries call. None of it is public from here.

import { MockeryError } from '../foundation/errors';
import { showIn } from '../reach/shown-values';
import { adoptFiles } from '../seams/files';
import { attachToJest } from '../runners/jest';
import { serveCallMatchers } from '../runners/call-matchers';
import { attachToVitest } from '../runners/vitest/attach';
import { stamp } from '../foundation/stamp';

export { assertCalled, assertCalledInOrder, calls, refuteCalled } from '../api/assertions';
export { expectCall, forbidCall, verify } from '../api/expectations';
export { aboutToCall, caught, failing, naming, rejecting } from '../api/checked-errors';
export { clearCalls } from '../api/clear-calls';
export {
  beforeImports,
  importFailure,
  mockModule,
  startLoading,
  supplyModule,
} from '../api/loading';
export { mockOf, spyOf } from '../api/mock-of';
export { override } from '../api/override';
export { allow, currentTest, setMode } from '../api/ownership';
export {
  any,
  capture,
  open,
  partial,
  pin,
  pinned,
  pinnedEach,
  rest,
  same,
  where,
} from '../api/patterns';
export { neverText } from '../patterns/as-text';
export { partialResult } from '../api/partial-results';
export { mockable, proxyOf } from '../api/proxy-of';
export { explain, reset } from '../api/state';
export { aside, asideWith } from '../api/aside';
export { spyOnChain } from '../chains/spy';
export { link } from '../chains/link';
export { callback } from '../chains/link-arguments';
export { made } from '../chains/thunk';
export { template } from '../chains/template';
export { afterOutcome, callOriginal, given, mock } from '../api/stubs';
export * from '../api/watching';
export { silence, stubAll, stubWith } from '../api/whole-objects';
export { withMocks } from '../api/with-mocks';
export { MockeryError, UnexpectedCallError, VerificationError } from '../foundation/errors';
export { importsLoaded } from '../ownership/imports';
export { attachToMocha } from '../runners/mocha';
export { attachToNodeTest } from '../runners/node-test';
export { traceCalls } from '../dispatch/decide';
export { markUse } from '../reach/named-functions';
export * as transport from './transport';

/** The first line of an expanded file. It stops code that another build of the macro expanded. */
export function expandedBy(macroStamp: string): void {
  attachToJest();
  attachToVitest();
  serveCallMatchers();
  if (macroStamp === stamp) return;
  throw new MockeryError(
    `This file was compiled by mockery ${macroStamp}, but ${stamp} is installed. Clear the cache of ` +
      'compiled files: run jest --clearCache or vitest --clearCache, or delete node_modules/.cache ' +
      'for @babel/register.',
  );
}

adoptFiles(showIn);
attachToJest();
attachToVitest();

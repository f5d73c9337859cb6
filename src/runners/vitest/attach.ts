// Vitest runs no code of ours until a test file loads some, so the engine finds the runner itself.

import { releaseContexts } from '../../ownership/current';
import { runner, silentRunner, useRunner } from '../../ownership/runner';
import { leaveModules } from '../loaders/vitest-registry';
import { shareEqualityTesters } from '../matchers';
import { VitestRunner } from './follow';
import { forgetImporters } from './fresh-modules';
import type { Vitest, Worker } from './internals';
import { beforeNext } from './internals';

const TOO_OLD =
  'Mockery follows the tests of Vitest 4.1 or later. Upgrade vitest, or wrap the test in withMocks(() => { ... }).';
const NOT_IMPORTED =
  "Add mockery() from 'mockery/vite' to the plugins in Vitest's config, and import 'mockery' in this test file.";

interface Globals {
  readonly __vitest_index__?: Partial<Vitest>;
  readonly __vitest_worker__?: Worker;
}

/** Takes away all that a file has left. Without isolation the next file follows, and may not use Mockery. */
function detach(adapter: VitestRunner, worker: Worker): void {
  adapter.abandon();
  useRunner(silentRunner(NOT_IMPORTED));
  releaseContexts();
  forgetImporters(worker);
  leaveModules();
}

/** Follows the test file that Vitest is loading or running, if this is Vitest. Each module that imports Mockery calls it. */
export function attachToVitest(): void {
  if (runner instanceof VitestRunner) return;
  const { __vitest_index__: found, __vitest_worker__: worker } = globalThis as Globals;
  if (!found || !worker) return;
  if (!found.aroundAll || !found.TestRunner) return useRunner(silentRunner(TOO_OLD));
  // An environment or a snapshot serializer loads before any file does.
  if (!worker.current) return;
  const vitest = found as Vitest;
  const adapter = new VitestRunner(vitest);
  shareEqualityTesters();
  useRunner(adapter);
  // A file that fails to load, or is skipped, gets no hook of its own.
  beforeNext(vitest, 'onBeforeCollect', () => detach(adapter, worker));
  adapter.follow(worker.current);
}

// `mockery/workers`. As with Piscina, the module is the class itself, so that a module mapping
// serves `require('piscina')` as well as every form of import.

import * as Movable from './movable';
import { MockPool as Pool } from './pool';
import type * as Types from './types';
import { mockWorker } from './worker';

const entry = Object.assign(Pool, {
  MockPool: Pool,
  Piscina: Pool,
  Tinypool: Pool,
  default: Pool,
  mockWorker,
  // What a worker file may import from its library, when `.callsOriginal()` loads it.
  move: Movable.move,
  transferableSymbol: Movable.transferableSymbol,
  valueSymbol: Movable.valueSymbol,
  isWorkerThread: false,
  workerData: undefined,
});

// eslint-disable-next-line @typescript-eslint/no-namespace -- the one way to give `export =` its types
declare namespace entry {
  /* eslint-disable @typescript-eslint/no-explicit-any -- as in Piscina */
  type MockPool<Task = any, Result = any> = Pool<Task, Result>;
  type WorkerMock<Module> = Types.WorkerMock<Module>;
}

export = entry;

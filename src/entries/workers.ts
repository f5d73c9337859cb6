// `mockery/workers`. As with Piscina, the module is the class itself, so that a module mapping
// serves `require('piscina')` as well as every form of import.

import { installedVersion } from '../workers/library';
import * as Movable from '../workers/movable';
import { MockPool as Pool } from '../workers/pool';
import * as Queue from '../workers/queue';
import type * as Types from '../workers/types';
import { mockWorker } from '../workers/worker';

const entry = Object.assign(Pool, {
  MockPool: Pool,
  Piscina: Pool,
  Tinypool: Pool,
  default: Pool,
  mockWorker,
  version: installedVersion(),
  ArrayTaskQueue: Queue.ArrayTaskQueue,
  FixedQueue: Queue.ArrayTaskQueue,
  isTaskQueue: Queue.isTaskQueue,
  queueOptionsSymbol: Queue.queueOptionsSymbol,
  kQueueOptions: Queue.queueOptionsSymbol,
  // What a worker file may import from its library, when `.callsOriginal()` loads it.
  move: Movable.move,
  transferableSymbol: Movable.transferableSymbol,
  valueSymbol: Movable.valueSymbol,
  kTransferable: Movable.transferableSymbol,
  kValue: Movable.valueSymbol,
  isMovable: Movable.isMovable,
  isTransferable: Movable.isTransferable,
  markMovable: Movable.markMovable,
  workerId: undefined,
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

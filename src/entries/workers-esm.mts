// `mockery/workers` for native ES modules, which cannot see the names on a CommonJS class.

import entry from './workers.js';

export const { MockPool, Piscina, Tinypool, mockWorker } = entry;
export const { move, transferableSymbol, valueSymbol, isWorkerThread, workerData } = entry;
export const { version, ArrayTaskQueue, FixedQueue, isTaskQueue, queueOptionsSymbol } = entry;
export const { kQueueOptions, kTransferable, kValue, workerId } = entry;
export const { isMovable, isTransferable, markMovable } = entry;
export default MockPool;

// eslint-disable-next-line @typescript-eslint/no-explicit-any -- as in Piscina
export type MockPool<Task = any, Result = any> = entry.MockPool<Task, Result>;
export type WorkerMock<Module> = entry.WorkerMock<Module>;

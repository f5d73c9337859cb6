// Real threads and processes load this file.
import { isMainThread, workerData } from 'node:worker_threads';

export default (task) => task;
export const kind = (task) => Object.prototype.toString.call(task);
export const sleep = (ms) => new Promise((resolve) => setTimeout(resolve, ms, ms));
export const never = () => new Promise(() => {});
export const rich = () => ({ at: new Date(0), map: new Map([[1, 2]]), own: { toJSON: () => 1 } });
export const surroundings = () => [process.env.STAGE, process.argv[2], isMainThread || workerData];
export const close = () => {};

export function fail(thrown) {
  throw thrown === 'error' ? Object.assign(new RangeError('far'), { code: 7 }) : thrown;
}

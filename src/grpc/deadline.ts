import { later } from '../remote/later';

/** No deadline, or no limit. In Jest's sandbox even `Infinity` is a global that is slow to read. */
export const NONE = Infinity;

// Past this, `setTimeout` fires at once.
const MOST_DELAY = 2 ** 31 - 1;

/**
 * Runs `expire` at the deadline, unless the returned function is called first. It reads the global
 * timers at each call, as grpc-js does, so that fake timers drive deadlines.
 */
export function atDeadline(deadline: number, expire: () => void): (() => void) | undefined {
  if (deadline === NONE) return undefined;
  const delay = deadline - Date.now();
  if (delay > MOST_DELAY) return undefined;
  if (delay > 0) {
    const clear = clearTimeout;
    const timer = setTimeout(expire, delay);
    return () => clear(timer);
  }
  let isDue = true;
  later(() => isDue && expire());
  return () => (isDue = false);
}

// `promisify(exec)` gives a function of Node's that never calls `exec` as the project knows it. A
// seam has its own such function, so that a stub of `exec` answers both forms with a callback.

import { promisify } from 'node:util';
import type { Route } from '../dispatch/perform';
import { cross } from '../dispatch/perform';
import type { Fn, Members } from '../foundation/builtins';
import { apply, getOwnPropertyDescriptor, isThenable } from '../foundation/builtins';

/** The function's own promise form, if it has one. */
export function promiseFormOf(fn: Fn): Fn | undefined {
  const own =
    getOwnPropertyDescriptor(fn, promisify.custom) && (fn as unknown as Members)[promisify.custom];
  return typeof own === 'function' ? (own as Fn) : undefined;
}

/** Settles as Node's promise form of the function would, from what its callback was given. */
function settle(name: string, [first, ...values]: unknown[], resolve: Fn, reject: Fn): void {
  const [stdout, stderr] = values;
  const output = /^exec(?:File)?$/.test(name) ? { stdout, stderr } : undefined;
  if (name === 'exists') resolve(first);
  else if (first) reject(output ? Object.assign(first, output) : first);
  else resolve(output ?? values[0]);
}

/** The promise form, as a call of the function itself with a callback. */
export function seamedPromiseForm(route: Route, promiseForm: Fn): Fn {
  const { name } = route.real;
  return function (this: unknown, ...args: unknown[]): unknown {
    let real: unknown;
    const answered = new Promise((resolve, reject) => {
      const callback = (...given: unknown[]): void => settle(name, given, resolve, reject);
      const all = /^set(?:Timeout|Immediate)$/.test(name)
        ? [callback, ...args]
        : [...args, callback];
      const answer = cross(
        { ...route, real: () => void (real = apply(promiseForm, this, args)) },
        this,
        all,
      );
      if (isThenable(answer)) resolve(answer);
    });
    return real ?? answered;
  };
}

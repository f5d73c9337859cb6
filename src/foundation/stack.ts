const FRAME = /^\s+at /;
const LOCATION = /^\s+at (?:async )?(?:.*? \()?(.+:\d+:\d+)\)?$/;

// Every bundle of the package sits in this one folder.
const ownFolder = __dirname;

function userFrames(stack: string): string[] {
  const frames = stack.split('\n').filter((line) => FRAME.test(line) && !line.includes(ownFolder));
  const first = frames.findIndex((line) => LOCATION.test(line) && !/[( ]node:/.test(line));
  return frames.slice(Math.max(first, 0));
}

/** Captures the current stack cheaply: it is only formatted when `stack` is read. */
export function captureStack(): { stack?: string } {
  const holder = {};
  const limit = Error.stackTraceLimit;
  Error.stackTraceLimit = Math.max(limit, 30);
  Error.captureStackTrace(holder, captureStack);
  Error.stackTraceLimit = limit;
  return holder;
}

/** The `file:line:column` of each frame outside the package, innermost first. */
export function userLocations(stack: string): string[] {
  return userFrames(stack).flatMap((line) => LOCATION.exec(line)?.[1] ?? []);
}

/** A stack for `error` that starts at the user's line: the given places, or else the present one. */
export function userStack(error: Error, places: readonly string[] | undefined): string {
  const frames = places?.map((at) => `    at ${at}`) ?? userFrames(captureStack().stack ?? '');
  return [`${error.name}: ${error.message}`, ...frames].join('\n');
}

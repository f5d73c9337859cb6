import type { Owner } from './owner';

const running = new Set<Owner>();
// The running tests that have nothing beside them: one, and the `withMocks` calls nested in it.
let serial: Owner[] = [];

/** The one running test, if it is in global mode. It owns every call that has no other owner. */
export let globalTest: Owner | undefined;

/** How many tests are running. */
export function runningCount(): number {
  return running.size;
}

/** Works out `globalTest` again, after a test starts, ends or changes its mode. */
export function chooseGlobalTest(): void {
  const innermost = serial.at(-1);
  globalTest = innermost?.effectiveMode === 'private' ? undefined : innermost;
}

function encloses(outer: Owner, test: Owner | undefined): boolean {
  return test !== undefined && (test === outer || encloses(outer, test.outer));
}

/** Notes a test's start. Tests that overlap become concurrent, whatever their runner calls them. */
export function addRunning(test: Owner): void {
  for (const other of serial) if (!encloses(other, test)) other.concurrent = true;
  serial = serial.filter((other) => !other.concurrent);
  if (running.size > serial.length) test.concurrent = true;
  if (!test.concurrent) serial.push(test);
  running.add(test);
  chooseGlobalTest();
}

/** Notes a test's end. */
export function removeRunning(test: Owner): void {
  running.delete(test);
  serial = serial.filter((other) => other !== test);
  chooseGlobalTest();
}

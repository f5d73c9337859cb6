import type { Owner } from './owner';

/** The tests that are running. */
export const running = new Set<Owner>();
/** The suites that blocks' bodies made, while nothing in those blocks runs. */
export const dormant = new WeakSet<Owner>();
// The running tests that have nothing beside them: one, and the `withMocks` calls nested in it.
const serial: Owner[] = [];

/** The one running test, if it is in global mode. It owns every call that has no other owner. */
export let globalTest: Owner | undefined;

let onChange: (() => void) | undefined;

/** Sets what is called whenever a test or suite starts or ends, or a test changes its mode. */
export function whenOwnersChange(listener: (() => void) | undefined): void {
  onChange = listener;
}

/** Notes that other owners are running than before. */
export function ownersChanged(): void {
  onChange?.();
}

/** Works out `globalTest` again, after a test starts, ends or changes its mode. */
export function chooseGlobalTest(): void {
  const innermost = serial.at(-1);
  globalTest = innermost?.effectiveMode === 'private' ? undefined : innermost;
  ownersChanged();
}

function encloses(outer: Owner, test: Owner | undefined): boolean {
  return test !== undefined && (test === outer || encloses(outer, test.outer));
}

/** Notes a test's start. Tests that overlap become concurrent, whatever their runner calls them. */
export function addRunning(test: Owner): void {
  // Each serial test encloses the next, so those that do not enclose this one end the list.
  for (let last = serial.at(-1); last && !encloses(last, test); last = serial.at(-1)) {
    last.concurrent = true;
    serial.pop();
  }
  if (running.size > serial.length) test.concurrent = true;
  if (!test.concurrent) serial.push(test);
  running.add(test);
  chooseGlobalTest();
}

/** Notes a test's end. */
export function removeRunning(test: Owner): void {
  running.delete(test);
  if (serial.at(-1) === test) serial.pop();
  else if (serial.includes(test)) serial.splice(serial.indexOf(test), 1);
  chooseGlobalTest();
}

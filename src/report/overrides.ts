import type { Site } from '../ledger/site';

const FAULTS = {
  function: (name: string) =>
    `${name} is a function, and its calls are stubbed: write mock(${name}).does(...) or given(${name}(any)).returns(...).`,
  noSeam: (name: string) =>
    `No seam reaches the constant ${name}, so the code under test would go on reading the real value. ` +
    "If it is the project's, its file needs the plugin's seams: check include, exclude and mockery-ignore. " +
    "If it is a package's, supply it with mockModule.",
  importedByName: (name: string) =>
    `${name} was also read through an import by name or as a namespace, which keeps the real value. ` +
    'Supply it with mockModule, or let the code read it from the default export.',
  notExported: (name: string) => `${name} is no export of that module. Check its spelling.`,
  noObject: (name: string) =>
    `${name} is a member of something that is no object. Override the part before it, with an object that has the member.`,
  unchangeable: (name: string) =>
    `${name} cannot be changed: its object is frozen, or fixes that member. ` +
    (/^(?:(?:window|globalThis|document)\.)?location\b/.test(name)
      ? "Move jsdom's location with history.pushState, or stub its methods, as in silence(location.assign)."
      : 'Override the constant or property that holds the object, as in override(config, { ...config, flag: true }).'),
  notConcurrent: (name: string) =>
    `${name} can hold only one value at a time, and tests that need different values run at once. Make them ` +
    'serial. Or, for a function, stub its calls with mock or stubWith; and for a member of a sealed object, ' +
    'override the constant or property that holds the object.',
  notRestored: (name: string) =>
    `${name} could not be put back, because its object was frozen or sealed while it was overridden. ` +
    'Later tests will see the wrong value. Override the constant or property that holds the object, with a copy.',
  notText: (name: string) => `${name} takes a string, or undefined to remove it.`,
  zone: (name: string) =>
    `${name} sets the time zone of the whole process, so a concurrent test cannot have its own. Make the test serial.`,
  zoneInThread: (name: string) =>
    `${name} has no effect in a worker thread. Run this file in a process, as Vitest's pool 'forks' does.`,
  keptEnv: (name: string) =>
    `In a concurrent test, only reads of process.env itself get the test's own value, and ${name} reads an ` +
    'env that was kept earlier. Write override(process.env.NAME, ...), or make the test serial.',
};

/** Why an override cannot be served. */
export type OverrideFault = keyof typeof FAULTS;

/** The message for an override that cannot be served. */
export function overrideFault(fault: OverrideFault, { name }: Site): string {
  return `override: ${FAULTS[fault](name)}`;
}

// The loaded files that have seams, and the switches that open and close those.

import { quiet } from '../foundation/quiet';
import type { Definition, Hook, Hooks, Hub, Refresh, Router, SeamedFile, Show } from './protocol';
import { HUB_KEY } from './protocol';

/** One file. It may have been loaded several times, and a copy goes when its module does. */
interface Source {
  readonly hooks: Hooks;
  open: number;
  readonly show: Show;
  copies: WeakRef<SeamedFile>[];
}

const Ref = WeakRef;
const sources = new Map<string, Source>();
// A CommonJS module that exports no function would otherwise let go of its file.
const byModule = new WeakMap<object, SeamedFile>();
let router: Router | undefined;
let refresh: Refresh | undefined;
let onRun: (() => void) | undefined;
let answer: unknown;

/** Gives the answer that was left, once. */
export function takeAnswer(): unknown {
  const taken = answer;
  answer = undefined;
  return taken;
}

/** Keeps what the definition seam that has just asked is to return. */
export function leaveAnswer(value: unknown): void {
  answer = value;
}

function noticeRun(): void {
  const listener = onRun;
  if (!listener || quiet.depth > 0) return;
  onRun = undefined;
  switchAll();
  listener();
}

const noticingRouter: Router = (value, key, steps) => (
  noticeRun(),
  router ? router(value, key, steps) : value
);
const noticingHooks: ProxyHandler<Hooks> = {
  get: (hooks, key): unknown => (noticeRun(), hooks[key as never]),
};

function switchCopies({ hooks, open, show, copies }: Source): void {
  for (const copy of copies) {
    if (onRun) copy.deref()?.set(new Proxy(hooks, noticingHooks), noticingRouter, show, refresh);
    else copy.deref()?.set(open > 0 ? hooks : undefined, router, show, refresh);
  }
}

function switchAll(): void {
  for (const source of sources.values()) switchCopies(source);
}

/**
 * Takes over the files that have loaded, and each that loads from now on.
 *
 * @param showIn Makes what the file of that name shows its values to.
 */
export function adoptFiles(showIn: (name: string) => Show): void {
  const shared = globalThis as unknown as Record<symbol, [Hub] | undefined>;
  const [hub] = (shared[Symbol.for(HUB_KEY)] ??= [{ files: [] }]);
  hub.add = (file) => {
    let source = sources.get(file.id);
    if (!source) {
      source = {
        hooks: Object.assign([], { answer: takeAnswer }),
        open: 0,
        show: showIn(file.name),
        copies: [],
      };
      sources.set(file.id, source);
    }
    source.copies = [...source.copies.filter((copy) => copy.deref()), new Ref(file)];
    if (file.constants?.module) byModule.set(file.constants.module, file);
    switchCopies(source);
    // It is too late to put anything in such a value's place.
    for (const [value, at, root, path, occasion] of file.shown.splice(0)) {
      if (occasion !== 'replaced' && occasion !== 'displaced')
        source.show(value, at, root, `${path}[]`, occasion === 'lent' ? occasion : 'passed');
    }
  };
  for (const file of hub.files.splice(0)) hub.add(file);
}

/** Whether some loaded file has automatic seams. */
export function hasAutomaticSeams(): boolean {
  return sources.size > 0;
}

/** Every loaded copy of every file. */
export function loadedFiles(): SeamedFile[] {
  return [...sources.values()].flatMap(({ copies }) =>
    copies.flatMap((copy) => copy.deref() ?? []),
  );
}

/** Whether the seam can be opened. A function that came from elsewhere as text has lost its file. */
export function isLoaded({ file }: Definition): boolean {
  return sources.has(file);
}

/** Fills or empties the slot that one definition seam tests. */
export function setHook({ file, index }: Definition, hook: Hook | undefined): void {
  const source = sources.get(file) as Source;
  const { hooks } = source;
  // Gaps would turn the array into a dictionary, and slow down every function of the file.
  while (hooks.length < index) hooks.push(undefined);
  hooks[index] = hook;
  source.open += hook ? 1 : -1;
  if (source.open === (hook ? 1 : 0)) switchCopies(source);
}

/** Opens or closes the call seams of every file. */
export function setRouter(value: Router | undefined): void {
  router = value;
  switchAll();
}

/** Opens or closes the seams before the reads of constants. */
export function setRefresh(value: Refresh | undefined): void {
  refresh = value;
  switchAll();
}

/** Calls `listener` when the project next runs a function or makes a call. */
export function whenProjectRuns(listener: () => void): void {
  const wasWaiting = onRun !== undefined;
  onRun = listener;
  if (!wasWaiting) switchAll();
}

/**
 * A way to call a function, once, with the argument `'route'`. In its source, `FN` is the function as the
 * test names it, `HOLDER` and `KEY` are where it is read from, and `$` is the program's number.
 */
export interface Route {
  /** Takes a reference, as the module loads or just before the call. */
  readonly take?: string;
  readonly call: string;
  /** Code other than the project's makes the call. */
  readonly handsOn?: boolean;
  /** It reads the function from its module, so it stands in another. */
  readonly imports?: boolean;
}

export const ROUTES: Record<string, Route> = {
  'by name': { call: `FN('route')` },
  'by an optional call': { call: `FN?.('route')` },
  'by a computed key': {
    take: `const key$ = 'KEY';`,
    call: `HOLDER[key$]('route')`,
    imports: true,
  },
  'by an alias': { take: 'const alias$ = FN;', call: `alias$('route')` },
  destructured: { take: 'const { KEY: part$ } = HOLDER;', call: `part$('route')`, imports: true },
  'from a table': { take: 'const table$ = { go: FN };', call: `table$['g' + 'o']('route')` },
  'from a list': { take: 'const list$ = [FN];', call: `for (const each of list$) each('route')` },
  bound: { take: 'const copy$ = FN.bind(SELF);', call: `copy$('route')` },
  'bound with its argument': { take: `const copy$ = FN.bind(SELF, 'route');`, call: 'copy$()' },
  'by apply': { call: `FN.apply(SELF, ['route'])` },
  'as a callback': { take: `const use$ = (callback) => callback('route');`, call: 'use$(FN)' },
  injected: {
    take: `class Job$ { constructor(work) { this.work = work; } start() { this.work('route'); } } const job$ = new Job$(FN);`,
    call: 'job$.start()',
  },
  'after import()': { call: `(await import('SOURCE')).FN('route')`, imports: true },
  'by an emitter': {
    take: `const events$ = new EventEmitter().on('go', FN);`,
    call: `events$.emit('go', 'route')`,
    handsOn: true,
  },
  'by a package': { take: 'const kept$ = vendor.keep(FN);', call: 'kept$.fire()', handsOn: true },
  'by a promise': { call: `await Promise.resolve('route').then(FN)`, handsOn: true },
};

/** A way to make a function. In its source, `$` stands for the program's number. */
export interface Maker {
  /** Whose function the test names. A package's wrapper is the package's, whatever it wraps. */
  readonly owner: 'project' | 'package';
  /** One line of a project's module. With none, the name is imported from the package. */
  readonly project?: string;
  /** One line of the package. */
  readonly vendor?: string;
  /** It is `thing$[key]`, and not `thing$` itself. */
  readonly key?: string;
  /** Each read gives another function, so one that was taken before the test is not the one named. */
  readonly isFresh?: boolean;
}

const BODY = '{ return ran(how); }';
const ours = (project: string, key?: string): Maker => ({ owner: 'project', project, key });
const theirs = (vendor: string, key?: string): Maker => ({ owner: 'package', vendor, key });

export const MAKERS: Record<string, Maker> = {
  declared: ours(`export function thing$(how) ${BODY}`),
  'an arrow': ours('export const thing$ = (how) => ran(how);'),
  'a closure': ours(
    'const make$ = (tag) => (how) => ran(how, tag); export const thing$ = make$(1);',
  ),
  'a closure with a default': ours(
    `function make$() { return (how = 'none') => ran(how); } export const thing$ = make$();`,
  ),
  "a factory's method": ours(
    `function make$() { return { act(how) ${BODY} }; } export const thing$ = make$();`,
    'act',
  ),
  "an instance's method": ours(
    `class Kind$ { act(how) ${BODY} } export const thing$ = new Kind$();`,
    'act',
  ),
  'a static method': ours(`export class thing$ { static act(how) ${BODY} }`, 'act'),
  'an arrow in a field': ours(
    'class Kind$ { act = (how) => ran(how, this); } export const thing$ = new Kind$();',
    'act',
  ),
  bound: ours(`function plain$(how) ${BODY} export const thing$ = plain$.bind(null);`),
  'bound by its constructor': ours(
    'class Kind$ { constructor() { this.act = this.act.bind(this); } act(how) { return ran(how, this); } } export const thing$ = new Kind$();',
    'act',
  ),
  'wrapped by the project': ours(
    'const wrap$ = (fn) => function (...args) { return fn.apply(this, args); }; export const thing$ = wrap$((how) => ran(how));',
  ),
  frozen: ours(`export const thing$ = Object.freeze({ act(how) ${BODY} });`, 'act'),
  'behind a Proxy': ours(
    `export const thing$ = new Proxy({ act(how) ${BODY} }, { get: (real, key) => real[key], set: () => false, defineProperty: () => false });`,
    'act',
  ),
  "a package's": theirs(`exports.thing$ = function (how) ${BODY};`),
  "a member of a package's object": theirs(`exports.thing$ = { act(how) ${BODY} };`, 'act'),
  "a member of a package's frozen object": theirs(
    `exports.thing$ = Object.freeze({ act(how) ${BODY} });`,
    'act',
  ),
  "a method of a package's class": {
    owner: 'package',
    vendor: `exports.Kind$ = class { act(how) ${BODY} };`,
    project: 'export const thing$ = new vendor.Kind$();',
    key: 'act',
  },
  'wrapped by a package': {
    owner: 'package',
    vendor: 'exports.wrap$ = (fn) => (...args) => fn(...args);',
    project: 'export const thing$ = vendor.wrap$((how) => ran(how));',
  },
  "made at each read by a package's Proxy": {
    ...theirs(
      `exports.thing$ = new Proxy({}, { get: (own, key) => own[key] ?? (key === 'act' ? (how) => ran(how) : undefined) });`,
      'act',
    ),
    isFresh: true,
  },
};

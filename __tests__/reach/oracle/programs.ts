// Writes a project in which each way to make a function meets each way to call it.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import type { Maker } from './makers';
import { MAKERS } from './makers';
import type { Route } from './routes';
import { ROUTES } from './routes';

export type Probe = 'count' | 'refute' | 'forbid' | 'stub';

export interface Program {
  readonly name: string;
  readonly maker: Maker;
  readonly route: Route;
  /** How many calls it makes: the route's, and perhaps a direct one. */
  readonly calls: number;
  /** The file and line of its route. */
  readonly at: string;
  readonly probes: readonly Probe[];
}

const variation = fc.record({
  direct: fc.constantFrom('alone', 'alone', 'after a direct call', 'before a direct call'),
  isTakenAtLoad: fc.boolean(),
  isInSameModule: fc.boolean(),
  denial: fc.constantFrom<Probe>('refute', 'forbid'),
});

export const titleOf = ({ name }: Pick<Program, 'name'>, probe: Probe): string =>
  `${probe}: ${name}`;

function probeSource(probe: Probe, title: string, calls: number): string {
  const run = `await counted(${JSON.stringify(title)}, run$)`;
  const body = {
    count: `const times = ${run}; assertCalled(FN, { times }); refuteCalled(FN('never'));`,
    refute: `${run}; refuteCalled(${calls === 1 ? 'FN' : `FN('route')`});`,
    forbid: `forbidCall(FN('route')); ${run};`,
    stub: `mock(FN).returns('stub'); ${run};`,
  }[probe];
  return `test(${JSON.stringify(title)}, async () => { ${body} });`;
}

const COMMON = `import { EventEmitter } from 'node:events'; import * as vendor from 'vendor';`;

/** The programs for a seed, and the files of their project. Each program takes one line of a file. */
export function generate(seed: number): { programs: Program[]; files: Record<string, string> } {
  const [makers, routes] = [Object.entries(MAKERS), Object.entries(ROUTES)];
  const variations = fc.sample(variation, { seed, numRuns: makers.length * routes.length });
  const programs: Program[] = [];
  const files: Record<string, string> = {};
  const vendor = [
    `const { ran } = require('witness');`,
    `exports.keep = (fn) => ({ fire: () => fn('route') });`,
  ];

  for (const [group, [made, maker]] of makers.entries()) {
    const source = maker.project ? `./made-${group}.js` : 'vendor';
    const things = routes.map((_route, index) => `thing${programs.length + index}`).join(', ');
    const imported = `import { ${things} } from '${source}';`;
    const definitions = [`${COMMON} import { ran } from 'witness';`];
    const callers = [`${COMMON} ${imported} import * as whole from '${source}';`];
    const tests = [
      `import { assertCalled, forbidCall, mock, refuteCalled } from 'mockery/macro';`,
      `import { counted } from 'witness'; ${imported}`,
    ];

    for (const [called, route] of routes) {
      const number = String(programs.length);
      const { direct, denial, ...where } = variations[programs.length];
      const isAtLoad = where.isTakenAtLoad && route.take !== undefined && !maker.isFresh;
      const isBeside = where.isInSameModule && maker.project !== undefined && !route.imports;
      const fill = (text: string): string =>
        text
          .replaceAll('FN', maker.key ? `thing$.${maker.key}` : 'thing$')
          .replaceAll('HOLDER', maker.key ? 'thing$' : 'whole')
          .replaceAll('SELF', maker.key ? 'thing$' : 'null')
          .replaceAll('KEY', maker.key ?? 'thing$')
          .replaceAll('SOURCE', source)
          .replaceAll('$', number);

      const steps = [`${isAtLoad ? '' : (route.take ?? '')} ${route.call};`];
      if (direct === 'after a direct call') steps.unshift(`FN('direct');`);
      if (direct === 'before a direct call') steps.push(`FN('direct');`);
      const run = `${isAtLoad ? route.take : ''} export async function run$() { ${steps.join(' ')} }`;
      if (maker.vendor) vendor.push(fill(maker.vendor));
      if (maker.project) definitions.push(fill(maker.project));
      const file = `${isBeside ? 'made' : 'calls'}-${group}.js`;
      const line = (isBeside ? definitions : callers).push(fill(run));

      const notes = [direct, isAtLoad && 'taken at load', isBeside && 'in its own module'];
      const name = [made, `called ${called}`, ...notes.filter(Boolean)].join(', ');
      const probes: Probe[] = ['count', denial, 'stub'];
      const calls = steps.length;
      programs.push({ name, maker, route, calls, at: `${file}:${line}`, probes });
      tests.push(fill(`import { run$ } from './${file}';`));
      for (const probe of probes)
        tests.push(fill(probeSource(probe, titleOf({ name }, probe), calls)));
    }
    files[`made-${group}.js`] = definitions.join('\n');
    files[`calls-${group}.js`] = callers.join('\n');
    files[`group-${group}.test.js`] = tests.join('\n');
  }
  files['node_modules/vendor/index.js'] = vendor.join('\n');
  files['node_modules/witness/index.js'] = readFileSync(
    join(__dirname, 'witness/index.js'),
    'utf8',
  );
  for (const name of ['vendor', 'witness'])
    files[`node_modules/${name}/package.json`] = JSON.stringify({ name, main: 'index.js' });
  return { programs, files };
}

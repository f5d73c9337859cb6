// A getter gives what its selector gives, on generated paths and structures.
import { runInThisContext } from 'node:vm';
import fc from 'fast-check';
import { compile } from '../support/compile';

class Store {
  constructor(private readonly entries: Map<unknown, unknown>) {}
  get(key: unknown): unknown {
    return this.entries.get(key);
  }
}

const strings = (entries: [string, unknown][]) => entries.map(([key]) => [key, '']);

/** Each kind of level, and whether a selector reads it with `get`. */
const LEVELS: [make: (entries: [string, unknown][]) => unknown, hasGet: boolean][] = [
  [Object.fromEntries, false],
  [(entries) => Object.assign(Object.create(null), Object.fromEntries(entries)), false],
  [(entries) => Object.create(Object.fromEntries(entries)), false],
  [(entries) => Object.assign([], Object.fromEntries(entries)), false],
  [
    (entries) => new Proxy({}, { get: (_, key) => new Map<unknown, unknown>(entries).get(key) }),
    false,
  ],
  [(entries) => new Map(entries), true],
  [(entries) => new Store(new Map(entries)), true],
  [(entries) => new URLSearchParams(strings(entries)), true],
];

const key = fc.constantFrom('a', 'b', '0', 'size');
const step = fc.record({ key, hasGet: fc.boolean() });
const leaf = fc.constantFrom<unknown[]>(0, false, '', 'text', 7, null);

/** A structure of the kinds that the path reads, which may lack a key or end early. */
function structureFor([first, ...others]: { hasGet: boolean }[]): fc.Arbitrary<unknown> {
  if (!first) return leaf;
  const makers = LEVELS.filter(([, hasGet]) => hasGet === first.hasGet).map(([make]) => make);
  const entries = fc.uniqueArray(fc.tuple(key, structureFor(others)), {
    minLength: 3,
    selector: ([each]) => each,
  });
  return fc.tuple(fc.constantFrom(...makers), entries).map(([make, each]) => make(each));
}

const MISSING = Symbol('missing');

function build(expressions: string[]): ((all: unknown) => unknown)[] {
  const code = `import { getter } from 'mockery/macro'; made = [${expressions.join()}];`;
  const output = compile(code, { envName: 'production', filename: '/app/paths.js', presets: [] });
  return runInThisContext(`(fallback, made) => { ${output}; return made; }`)(MISSING);
}

function attempt(read: () => unknown): unknown {
  try {
    return read();
  } catch {
    return 'throws';
  }
}

test('a getter gives what its selector gives, and its default where the last key is missing', () => {
  const paths = fc.sample(fc.array(step, { minLength: 1, maxLength: 3 }), {
    seed: 14,
    numRuns: 40,
  });
  const texts = paths.map((path) =>
    path.map(({ key, hasGet }) => (hasGet ? `.get('${key}')` : `['${key}']`)).join(''),
  );
  const getters = build(texts.map((text) => `getter((all) => all${text}, fallback)`));
  const kinds = new Set<unknown>();

  for (const [index, path] of paths.entries()) {
    const parent = texts[index]!.replace(/(\.get\('\w+'\)|\['\w+'\])$/, '');
    const [select, selectParent] = build([`(all) => all${texts[index]}`, `(all) => all${parent}`]);
    const property = fc.property(structureFor(path), (all) => {
      const [selected, level] = [attempt(() => select(all)), attempt(() => selectParent(all))];
      const isMissing =
        selected === undefined || (level instanceof URLSearchParams && selected === null);
      const expected = !isMissing ? selected : level === Object(level) ? MISSING : 'throws';
      kinds.add(expected === MISSING || expected === 'throws' ? expected : 'a value');

      expect(attempt(() => getters[index](all))).toBe(expected);
    });
    fc.assert(property, { seed: 14, numRuns: 25 });
  }
  expect(kinds.size).toBe(3);
});

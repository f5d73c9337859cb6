// Each program runs with no plugin, with seams, and with seams while a test watches all that it exports.
import { loaderOf } from './evaluate.js';
import { programs } from './programs.js';
import { watchAll } from './watch-all.js';

describe.each(programs)('%s', (_name, sources, expected) => {
  test('is the same with no plugin, with seams, and while watched', async () => {
    expect(await loaderOf(sources, { seams: false })().run()).toEqual(expected);
    const load = loaderOf(sources, { seams: true });
    expect(await load().run()).toEqual(expected);
    const watched = load();
    watchAll(watched);
    expect(await watched.run()).toEqual(expected);
  });

  test('is the same with and without seams when compiled for ES5', async () => {
    const outcome = async (seams) => {
      const load = loaderOf(sources, { seams, target: 'ES5' });
      return (async () => load().run())().catch((error) => error.name);
    };
    expect(await outcome(true)).toEqual(await outcome(false));
  });
});

test.each([
  [
    'legacy',
    `const log = []; const mark = (name) => (target, key, descriptor) => void log.push([name, key]);`,
  ],
  [
    '2023-11',
    `const log = []; const mark = (name) => (value, { kind, name: key }) => void log.push([name, kind === 'class' ? undefined : key]);`,
  ],
])('%s decorators run as before', (version, head) => {
  const sources = {
    'main.ts': `${head} const marks = { mark };
      @mark('class') export class A { @marks.mark('method') get(a = 1) { return a; } @mark('field') f = (a) => a; }
      export const run = () => [log, new A().get(), new A().f(2), A.name, A.length];`,
  };
  const plugins = [
    ['@babel/plugin-proposal-decorators', { version }],
    '@babel/plugin-transform-class-properties',
    '@babel/plugin-transform-class-static-block',
  ];
  const [off, on] = [false, true].map((seams) => loaderOf(sources, { seams, plugins })().run());
  expect(off[0]).toHaveLength(3);
  expect(on).toEqual(off);
});

import { types as t, parseSync, traverse } from '@babel/core';
import fc from 'fast-check';
import { runJest } from '../support/project';
import { fixture, projectWith } from './projects';

const SWAPS: Record<string, string> = { '>': '>=', '+=': '-=', '||': '&&' };

/** Each text that one small fault makes of a source. */
function mutantsOf(source: string): string[] {
  const options = {
    filename: 'shop.ts',
    configFile: false,
    parserOpts: { plugins: ['typescript' as const] },
  };
  const mutants: string[] = [];
  traverse(parseSync(source, options) as t.File, {
    enter({ node, parent, key, listKey }) {
      const text = source.slice(node.start ?? 0, node.end ?? 0);
      const put = (other: string) =>
        mutants.push(source.slice(0, node.start ?? 0) + other + source.slice(node.end ?? 0));
      if (t.isImportDeclaration(parent)) return;
      if (key === 'test') put(`!(${text})`);
      if (listKey === 'arguments')
        put(t.isIdentifier(node, { name: 'notify' }) ? '() => true' : '99');
      if (t.isExpressionStatement(node))
        for (const times of [0, 2]) put(`{ ${text.repeat(times)} }`);
      if ('operator' in node && SWAPS[node.operator])
        put(text.replace(node.operator, SWAPS[node.operator]));
    },
  });
  return mutants;
}

// The rules' test shows that the output fixture is what the command writes.
test('each mutant that a test caught, it catches once it is migrated', async () => {
  const all = mutantsOf(fixture('src/shop.ts'));
  const [mutants] = fc.sample(fc.subarray(all, { minLength: 20, maxLength: 20 }), {
    seed: 15,
    numRuns: 1,
  });
  // One module holds every mutant, so that two test files judge them all.
  const files = Object.fromEntries(mutants.map((text, index) => [`src/shop-${index}.ts`, text]));
  const switched = `${mutants.map((_, index) => `import * as shop${index} from './shop-${index}';`).join('\n')}
    const shop = () => [${mutants.map((_, index) => `shop${index}`).join()}][parseInt(expect.getState().currentTestName)];
    ${['listen', 'purge', 'refund'].map((name) => `export const ${name} = (...args) => shop().${name}(...args);`).join('\n')}
    export { notify } from './original';`;
  const forEach = (text: string): string =>
    `${text.replace(/^test\(/m, `describe.each([...Array(${mutants.length}).keys()])('%i', () => {\ntest(`)}});`;
  const sharingNotify = (text: string): string =>
    `import { notify } from './original';\n${text.replace('function notify', 'function unused')}`;
  const folder = projectWith([], {
    ...Object.fromEntries(Object.entries(files).map(([name, text]) => [name, sharingNotify(text)])),
    'src/original.ts': fixture('src/shop.ts'),
    'src/shop.ts': switched,
    'jest/before.test.ts': forEach(fixture('jest/assertions.input.ts')),
    'jest/after.test.ts': forEach(fixture('jest/assertions.output.ts')),
  });

  const { list } = await runJest(folder);
  const failures = (file: string): number[] =>
    list
      .filter((each) => each.file === file)
      .flatMap(({ status }, index) => (status === 'failed' ? index : []));

  expect(list).toHaveLength(2 * 4 * mutants.length);
  expect(failures('jest/before.test.ts').length).toBeGreaterThanOrEqual(10);
  expect(failures('jest/after.test.ts')).toEqual(failures('jest/before.test.ts'));
});

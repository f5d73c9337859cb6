// Writes the generated suites. Each feature has a service and a test file, and all share two dependencies.

import { each } from '../support/lines.mjs';

const FUNCTIONS = 8;
const TESTS = 5;
const FILTER = "{ role: 'admin', tags: ['a', 'b'] }";

const dependency = (prefix, result) =>
  each(
    FUNCTIONS,
    (n) => `export async function ${prefix}${n}(id: number, options: object): Promise<string> {
  return ${result} ?? JSON.stringify([id, options]);
}`,
  );

const VIEW = `import { createElement } from 'react';
import { renderToString } from 'react-dom/server';
import { firstValueFrom, map, of } from 'rxjs';
export const show = (name: string): Promise<string> =>
  firstValueFrom(of(name).pipe(map((text) => renderToString(createElement('b', null, text)))));`;

const service = (feature, isHeavy) => `import * as Mail from '../mail';
import * as Store from '../store';
${isHeavy ? "import { show } from '../view';" : ''}
${each(
  TESTS,
  (n) => `export async function welcome${n}(id: number): Promise<string> {
  const name = await Store.find${n}(id, ${FILTER});
  await Mail.send${n}(id, { subject: \`Hello \${name}\`, feature: ${feature} });
  return ${isHeavy ? 'show(name)' : 'name'};
}`,
)}`;

const VI_MOCK = {
  header: `import { afterEach, vi } from 'vitest';
vi.mock('../mail');
vi.mock('../store');
afterEach(() => void vi.resetAllMocks());`,
  stub: (fn, _args, value) => `vi.mocked(${fn}).mockResolvedValue(${value});`,
  assert: (fn, args) => `expect(${fn}).toHaveBeenCalledWith(${args});`,
};

/** The same test in each style: the file's first lines, a stub, and an assertion. */
const STYLES = {
  mockery: {
    header: "import { assertCalled, given } from 'mockery/macro';",
    stub: (fn, args, value) => `given(${fn}(${args})).resolves(${value});`,
    assert: (fn, args) => `assertCalled(${fn}(${args}));`,
  },
  'vi.mock': VI_MOCK,
  'vi.when': {
    ...VI_MOCK,
    stub: (fn, args, value) => `vi.when(${fn}).calledWith(${args}).thenResolve(${value});`,
  },
  // The real dependencies give what the stubs do.
  none: { header: '', stub: () => '', assert: () => '' },
};

function testFile(style, feature, isHeavy) {
  const { header, stub, assert } = STYLES[style];
  const mail = (n) => `${n}, { subject: 'Hello Ada', feature: ${feature} }`;
  return `import { expect, test } from 'vitest';
import * as Mail from '../mail';
import * as Store from '../store';
import * as Service from './service';
${header}
${each(
  TESTS,
  (n) => `test('feature ${feature} welcomes user ${n}', async () => {
  ${stub(`Store.find${n}`, `${n}, ${FILTER}`, "'Ada'")}
  ${stub(`Mail.send${n}`, mail(n), "'sent'")}
  expect(await Service.welcome${n}(${n})).toBe('${isHeavy ? '<b>Ada</b>' : 'Ada'}');
  ${assert(`Mail.send${n}`, mail(n))}
});`,
)}`;
}

/**
 * The files of a suite by path, and how many tests they hold.
 *
 * @param isHeavy Each service also imports React and rxjs.
 */
export function suiteOf(style, features, isHeavy) {
  const files = {
    'store.ts': dependency('find', style === 'none' ? "String('Ada')" : 'process.env.NOBODY'),
    'mail.ts': dependency('send', 'process.env.NOBODY'),
    'view.ts': VIEW,
    'vitest.config.mjs':
      style === 'mockery'
        ? "import mockery from 'mockery/vite'; export default { plugins: [mockery()] };"
        : 'export default {};',
  };
  for (let feature = 0; feature < features; feature++) {
    files[`feature${feature}/service.ts`] = service(feature, isHeavy);
    files[`feature${feature}/service.test.ts`] = testFile(style, feature, isHeavy);
  }
  return { files, tests: features * TESTS };
}

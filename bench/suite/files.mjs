// Writes the generated suite. Each feature has a service, the two modules that it calls, and a test file.

import { each } from '../support/lines.mjs';

const FUNCTIONS = 8;
const TESTS = 5;

const dependency = (prefix, feature) =>
  each(
    FUNCTIONS,
    (n) => `export async function ${prefix}${n}(id: number, options: object): Promise<string> {
  throw new Error(\`The real ${prefix}${n} of feature ${feature} ran for \${id} and \${JSON.stringify(options)}.\`);
}`,
  );

const service = (feature) => `import * as Mail from './mail';
import * as Store from './store';
${each(
  TESTS,
  (n) => `export async function welcome${n}(id: number): Promise<string> {
  const name = await Store.find${n}(id, { role: 'admin', tags: ['a', 'b'] });
  await Mail.send${n}(id, { subject: \`Hello \${name}\`, feature: ${feature} });
  return name;
}`,
)}`;

const FILTER = "{ role: 'admin', tags: ['a', 'b'] }";

/** The same test in each style: the file's first lines, a stub, and an assertion. */
export const STYLES = {
  mockery: {
    header: "import { assertCalled, given } from 'mockery/macro';",
    stub: (fn, args, value) => `given(${fn}(${args})).resolves(${value});`,
    assert: (fn, args) => `assertCalled(${fn}(${args}));`,
  },
  jest: {
    header: `import { resetAllWhenMocks, when } from 'jest-when';
jest.mock('./mail');
jest.mock('./store');
afterEach(() => {
  resetAllWhenMocks();
  jest.clearAllMocks();
});`,
    stub: (fn, args, value) => `when(${fn}).calledWith(${args}).mockResolvedValue(${value});`,
    assert: (fn, args) => `expect(${fn}).toHaveBeenCalledWith(${args});`,
  },
};

function testFile({ header, stub, assert }, feature) {
  const mail = (n) => `${n}, { subject: 'Hello Ada', feature: ${feature} }`;
  return `import * as Mail from './mail';
import * as Service from './service';
import * as Store from './store';
${header}
${each(
  TESTS,
  (n) => `test('feature ${feature} welcomes user ${n}', async () => {
  ${stub(`Store.find${n}`, `${n}, ${FILTER}`, "'Ada'")}
  ${stub(`Mail.send${n}`, mail(n), "'sent'")}
  expect(await Service.welcome${n}(${n})).toBe('Ada');
  ${assert(`Mail.send${n}`, mail(n))}
});`,
)}`;
}

/** The files of a suite by path, and how many tests they hold. */
export function suiteOf(style, features) {
  const files = {};
  for (let feature = 0; feature < features; feature++) {
    files[`feature${feature}/store.ts`] = dependency('find', feature);
    files[`feature${feature}/mail.ts`] = dependency('send', feature);
    files[`feature${feature}/service.ts`] = service(feature);
    files[`feature${feature}/service.test.ts`] = testFile(style, feature);
  }
  return { files, tests: features * TESTS };
}

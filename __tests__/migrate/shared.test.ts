import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { fixture, migrate, projectWith, textAt } from './projects';

const SHARED = ['together/set-up', 'together/doubles'];

const projectOf = (files: Record<string, string> = {}): string =>
  projectWith(['together/lacking'], {
    ...Object.fromEntries(SHARED.map((name) => [`${name}.ts`, fixture(`${name}.input.ts`)])),
    'jest.config.js': `module.exports = { setupFilesAfterEnv: ['./together/set-up.ts'] };`,
    ...files,
  });

test.concurrent(
  'a set-up file and a shared module move after the tests that load them',
  async () => {
    const folder = projectOf();

    expect((await migrate(folder)).output).toContain('3 moved whole');
    for (const name of SHARED)
      expect(textAt(folder, `${name}.ts`)).toBe(fixture(`${name}.output.ts`));
    expect(textAt(folder, 'together/lacking.test.ts')).toBe(fixture('together/lacking.output.ts'));
    expect(existsSync(join(folder, 'marks.txt'))).toBe(false);
  },
);

test.concurrent("a set-up file stays while any test has one of the runner's mocks", async () => {
  const folder = projectOf({ 'other.test.js': `test('a', () => jest.fn().mock.instances);` });

  await migrate(folder, '--no-verify');

  expect(textAt(folder, 'together/set-up.ts')).toBe(fixture('together/set-up.input.ts'));
  expect(textAt(folder, 'together/doubles.ts')).toBe(fixture('together/doubles.output.ts'));
});

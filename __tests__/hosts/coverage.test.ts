import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { createProject, runJest } from '../support/project';
import { filesIn } from './folder';

const OWN = '<rootDir>/typescript.js';
const transformers = {
  'mockery/babel': { off: 'babel-jest', on: ['babel-jest', { plugins: ['mockery/babel'] }] },
  'mockery/transform': { off: [OWN, {}], on: ['mockery/transform', { use: OWN }] },
};

async function totals(transformer: unknown, coverageProvider: string): Promise<unknown> {
  const config = {
    testRegex: '\\.case\\.ts$',
    transform: { '\\.ts$': transformer },
    collectCoverageFrom: ['cart.ts'],
    coverageProvider,
    coverageReporters: ['json-summary'],
  };
  const files = { ...filesIn('coverage'), 'jest.config.json': JSON.stringify(config) };
  const folder = createProject(files, { plugins: [] });
  expect(await runJest(folder, { args: ['--coverage'] })).toMatchObject({ code: 0 });
  const { total } = JSON.parse(
    readFileSync(join(folder, 'coverage/coverage-summary.json'), 'utf8'),
  );
  expect(total.lines.pct).toBeGreaterThan(50);
  expect(total.lines.pct).toBeLessThan(100);
  return total;
}

describe.each(Object.entries(transformers))('%s', (_name, { off, on }) => {
  test.each(['babel', 'v8'])(
    "leaves the figures of Jest's %s provider as they are",
    async (provider) => {
      const [without, withSeams] = await Promise.all([totals(off, provider), totals(on, provider)]);

      expect(withSeams).toEqual(without);
    },
  );
});

// Tinypool is an ES module, so the comparison with both libraries runs under Vitest.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { createProject, runVitest } from '../support/project';

test('MockPool ends each scenario as Piscina and Tinypool do', async () => {
  const source = join(__dirname, 'project');
  const files = readdirSync(source).map((name) => [name, readFileSync(join(source, name))]);

  const { output } = await runVitest(createProject(Object.fromEntries(files)));

  expect(output).toMatch(/Tests +\d+ passed \(\d+\)\n +Start/);
});

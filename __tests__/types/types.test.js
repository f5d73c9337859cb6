// The packed declarations, as TypeScript and an editor see them.
const { readFileSync } = require('node:fs');
const { join } = require('node:path');
const { createProject, runTsc } = require('../support/project');

test('what is right compiles, and what is wrong does not', async () => {
  const folder = createProject({ 'cases.ts': readFileSync(join(__dirname, 'cases.ts')) });
  expect(await runTsc(folder, 'cases.ts')).toEqual({ code: 0, output: '' });
});

test('so it is with spies, sequences, partial results and JSX', async () => {
  const folder = createProject({ 'doubles.tsx': readFileSync(join(__dirname, 'doubles.tsx')) });
  const flags = ['--jsx', 'preserve', '--skipLibCheck'];
  expect(await runTsc(folder, 'doubles.tsx', ...flags)).toEqual({ code: 0, output: '' });
});

test('a mock of a large recursive type costs tsc no more than one of a small type', async () => {
  const source = (size) => {
    const nodes = Array.from({ length: size }, (_, n) => {
      const members = Array.from({ length: 20 }, (_, m) => {
        const next = `Node${(n * 20 + m + 1) % size}`;
        return `child${m}: ${next}; get${m}(id: number): Promise<${next}[]>;`;
      });
      return `interface Node${n} { name: string; ${members.join(' ')} }`;
    });
    return `import { given, mockOf } from 'mockery/macro';
      ${nodes.join('\n')}
      given(mockOf<Node0>().child1.child2.get3(1)).resolves([]);
      mockOf<Node0>({ name: 'root', child1: { name: 'child' } });`;
  };
  const folder = createProject({ 'small.ts': source(4), 'large.ts': source(400) });
  const instantiations = async (file) => {
    const { code, output } = await runTsc(folder, file, '--skipLibCheck', '--extendedDiagnostics');
    expect({ code, output }).toMatchObject({ code: 0 });
    return Number(/Instantiations: +(\d+)/.exec(output)[1]);
  };
  expect(await instantiations('large.ts')).toBeLessThan((await instantiations('small.ts')) * 1.5);
});

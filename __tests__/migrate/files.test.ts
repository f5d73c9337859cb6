import { execFileSync, spawn } from 'node:child_process';
import { chmodSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { cliOf, migrate, projectWith, textAt } from './projects';

const MOCKS = `test('calls', () => {\n  const f = jest.fn();\n  f();\n  expect(f).toHaveBeenCalled();\n});\n`;

test.concurrent('keeps a BOM, CRLF, tabs, double quotes and any text', async () => {
  const lines = (...all: string[]): string => `\uFEFF${all.join('\r\n')}\r\n`;
  const name = 'a b/$(x) & [é].test.js';
  const folder = projectWith([], {
    [name]: lines(
      'test("né 🎉", () => {',
      '\tconst f = jest.fn(() => "é"); // ü',
      '\tf();',
      '\texpect(f).toHaveBeenCalled();',
      '});',
    ),
  });

  expect((await migrate(folder)).output).toContain('1 moved whole');
  expect(textAt(folder, name)).toBe(
    lines(
      'import { assertCalled, mock, spyOf } from "mockery/macro";',
      '',
      'test("né 🎉", () => {',
      '\tconst f = spyOf();',
      '\tmock(f).does(() => "é"); // ü',
      '\tf();',
      '\tassertCalled(f);',
      '});',
    ),
  );
});

test.concurrent('names each file that it must not touch, and moves the others', async () => {
  const latin = Buffer.from(`// é\n${MOCKS}`, 'latin1');
  const folder = projectWith([], {
    'fine.test.js': MOCKS,
    'locked.test.js': MOCKS,
    'broken.test.js': `${MOCKS}}`,
    'latin.test.js': latin,
    'new.test.js': MOCKS,
  });
  const git = (...args: string[]) =>
    execFileSync('git', ['-c', 'user.name=a', '-c', 'user.email=a@example.com', ...args], {
      cwd: folder,
      stdio: 'ignore',
    });
  git('init');
  git('add', 'fine.test.js', 'locked.test.js');
  git('commit', '--no-gpg-sign', '-m', 'Start');
  chmodSync(join(folder, 'locked.test.js'), 0o444);

  const { code, output } = await migrate(folder, '--no-verify');

  expect(code).toBe(1);
  expect(output).toMatch(/broken.test.js: It does not parse.*\(6:0\)/);
  expect(output).toContain('latin.test.js: It is not UTF-8');
  expect(output).toContain('locked.test.js: It is read-only');
  expect(output).toContain('new.test.js: It has uncommitted changes');
  expect(readFileSync(join(folder, 'latin.test.js'))).toEqual(latin);
  expect(
    ['locked', 'new', 'fine'].map((name) => textAt(folder, `${name}.test.js`) === MOCKS),
  ).toEqual([true, true, false]);
  expect((await migrate(folder, '--no-verify', '--force', 'new.test.js')).output).toContain(
    '1 moved whole',
  );
});

test.concurrent('--dry-run prints the diff and writes nothing', async () => {
  const folder = projectWith([], { 'a.test.js': MOCKS });

  expect((await migrate(folder, '--dry-run')).output).toContain('+  assertCalled(f);');
  expect(textAt(folder, 'a.test.js')).toBe(MOCKS);
});

test.concurrent('puts back a file whose verdicts change', async () => {
  const text = MOCKS.replace('f();', 'expect(f._isMockFunction && f.mock).toBeTruthy();\n  f();');
  const folder = projectWith([], { 'a.test.js': text });

  expect(await migrate(folder)).toEqual({
    code: 1,
    output: expect.stringContaining('a.test.js: "calls" went from passed to failed'),
  });
  expect(textAt(folder, 'a.test.js')).toBe(text);
});

test.concurrent('a trial that timed out is run once more', async () => {
  const hangsInSecondRun = `test('waits', (done) => {
    const fs = require('node:fs');
    fs.appendFileSync('runs.txt', '.');
    if (fs.readFileSync('runs.txt', 'utf8') !== '..') done();
  }, 500);\n`;
  const folder = projectWith([], { 'a.test.js': MOCKS + hangsInSecondRun });

  expect((await migrate(folder)).output).toContain('1 moved whole');
  expect(textAt(folder, 'runs.txt')).toBe('...');
});

test.concurrent('a runner that crashes changes nothing', async () => {
  const folder = projectWith([], {
    'a.test.js': MOCKS,
    'jest.config.js': `throw new Error('no config today');`,
  });

  expect(await migrate(folder)).toEqual({
    code: 1,
    output: expect.stringMatching(/The runner crashed[^]*no config today/),
  });
  expect(textAt(folder, 'a.test.js')).toBe(MOCKS);
});

test.concurrent.each(['SIGINT', 'SIGKILL'] as const)(
  '%s in the trial run leaves the project as it was',
  async (signal) => {
    const folder = projectWith([], { 'a.test.js': MOCKS });
    const before = readdirSync(folder);
    const child = spawn(process.execPath, [cliOf(folder), 'migrate'], {
      cwd: folder,
      env: { ...process.env, TMPDIR: process.env.MOCKERY_SCRATCH },
    });
    let output = '';
    child.stderr.on('data', (text) => {
      output += text;
      if (String(text).includes('as rewritten')) child.kill(signal);
    });
    await new Promise((resolve) => child.on('close', resolve));

    expect(output.includes('Interrupted. Every file is whole')).toBe(signal === 'SIGINT');
    expect(textAt(folder, 'a.test.js')).toBe(MOCKS);
    expect(readdirSync(folder)).toEqual(before);
  },
);

test.concurrent('loosens only the rewrites that would not type-check', async () => {
  const folder = projectWith([], {
    'tsconfig.json': JSON.stringify({
      compilerOptions: { strict: true, module: 'node16', types: [], lib: ['es2022'] },
    }),
    'globals.d.ts': 'declare const jest: any, test: any, expect: any;',
    'a.test.ts': `import { find, remove } from './src/store';
jest.mock('./src/store');
test('stubs', () => {
  (find as any).mockResolvedValueOnce({ id: 1, total: 2, email: 'ada' });
  (find as any).mockResolvedValue({ id: 1 });
  (remove as any).mockReturnValue('yes');
  expect(remove).toHaveBeenCalledWith('1');
});`,
  });

  await migrate(folder, '--no-verify');

  expect(textAt(folder, 'a.test.ts')).toContain(`
  mock(find).once().resolves({ id: 1, total: 2, email: 'ada' });
  mock(find).resolves(partial({ id: 1 }));
  mock<any>(remove).returns('yes');
  expect(calls(remove)).toContainEqual(['1']);`);
});

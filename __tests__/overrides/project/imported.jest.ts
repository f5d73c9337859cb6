import { execFileSync } from 'node:child_process';
import { EOL } from 'node:os';
import { override } from 'mockery/macro';
import { LIMIT as OWN } from './config';
import { imported, TITLE } from './importer';
import { LIMIT } from './limits';
import { eol, limits, name } from './reader';

test("a CommonJS module's constant and Node's own change under Babel's imports", () => {
  override(LIMIT, 1);
  override(EOL, '|');
  override(TITLE, 'fake');

  expect(name()).toBe('fake');
  expect([...imported(), eol(), ...limits()]).toEqual([1, '|', '|', '|', 1, 1, 1, 1]);
});

test('a child process inherits a variable', () => {
  override(process.env.MOCKERY_STAGE, 'test');

  expect(String(execFileSync(process.execPath, ['-p', 'process.env.MOCKERY_STAGE'])).trim()).toBe(
    'test',
  );
});

test('a module that is loaded again has the override', async () => {
  override(OWN, 1);
  jest.resetModules();

  const { LIMIT: again, ownLimit } = await import('./config');
  expect([again, ownLimit()]).toEqual([1, 1]);
});

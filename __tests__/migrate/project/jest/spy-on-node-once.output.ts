import fs from 'node:fs';
import { wipe } from 'wiper';
import { assertCalled, mock, override, spyOf } from 'mockery/macro';

const realAppendFileSync = fs.appendFileSync;

test("answers a package's call once, and then lets the real function run", () => {
  override(fs.appendFileSync, spyOf());
  mock(fs.appendFileSync).does(realAppendFileSync);
  mock(fs.appendFileSync).once().does(() => {});

  wipe();
  fs.appendFileSync('notes.txt', 'kept');

  assertCalled(fs.appendFileSync, { times: 2 });
  expect(fs.readFileSync('notes.txt', 'utf8')).toContain('kept');
});

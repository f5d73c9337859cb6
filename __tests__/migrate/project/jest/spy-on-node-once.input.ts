import fs from 'node:fs';
import { wipe } from 'wiper';

test("answers a package's call once, and then lets the real function run", () => {
  const append = jest.spyOn(fs, 'appendFileSync').mockImplementationOnce(() => {});

  wipe();
  fs.appendFileSync('notes.txt', 'kept');

  expect(append).toHaveBeenCalledTimes(2);
  expect(fs.readFileSync('notes.txt', 'utf8')).toContain('kept');
});

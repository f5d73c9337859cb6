import fs from 'node:fs';
import { wipe } from 'wiper';

test("keeps a package from Node's function too", () => {
  const append = jest.spyOn(fs, 'appendFileSync').mockImplementation(() => {});

  wipe();

  expect(append).toHaveBeenCalledTimes(1);
});

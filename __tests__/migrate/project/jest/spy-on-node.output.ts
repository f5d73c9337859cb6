import fs from 'node:fs';
import { wipe } from 'wiper';
import { assertCalled, override, spyOf } from 'mockery/macro';

test("keeps a package from Node's function too", () => {
  override(fs.appendFileSync, spyOf());

  wipe();

  assertCalled(fs.appendFileSync, { times: 1 });
});

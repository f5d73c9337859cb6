import os, { EOL } from 'node:os';
import { override } from 'mockery/macro';

test("a package's export that is imported by name -> No seam reaches the constant EOL", () => {
  override(EOL, '|');
});

test('a member that is also read by name -> os.EOL was also read through an import by name', () => {
  override(os.EOL, '|');
  expect([os.EOL, EOL]).toEqual(['|', '\n']);
});

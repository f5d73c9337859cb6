import { EOL } from 'node:os';
import { override } from 'mockery/macro';
import { eol } from './reader';

const module = { size: 1 };

test('a file may have a variable named module', () => {
  override(EOL, '|');

  expect([eol(), module.size]).toEqual(['|', 1]);
});

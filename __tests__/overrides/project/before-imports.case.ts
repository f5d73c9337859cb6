import { beforeImports, override } from 'mockery/macro';
import { LIMIT } from './config';
import { label, limit } from './stage';

beforeImports(() => {
  override(LIMIT, 2);
  override(process.env.MOCKERY_STAGE, 'early');
});

test('beforeImports reaches what a module derives as it loads, and lasts for the file', () => {
  expect([label, limit()]).toEqual(['early 2', 2]);

  override(LIMIT, 3);
  expect([label, limit()]).toEqual(['early 2', 3]);
});

import { createRequire } from 'node:module';
import { given, mockModule } from 'mockery/macro';
import { ping } from 'legacy';

mockModule('legacy');

test('require gives the mock too', () => {
  const load = createRequire(`${process.cwd()}/require.case.ts`);
  given(ping()).returns('pong');

  expect([load('legacy').ping(), load('./app/pings.cjs')()]).toEqual(['pong', 'pong']);
});

import { assertCalled, mock, refuteCalled } from 'mockery/macro';
import { serve } from './app/loopback';
import { needsGold, needsSilver, site } from './app/site';

const server = serve(site);
const statusOf = async (path: string) => (await fetch(server.url + path)).status;

test("middleware from a factory is answered, and the factory's other middleware is not", async () => {
  mock(needsGold).does((_request, _response, next) => next());

  expect([await statusOf('/gold'), await statusOf('/silver')]).toEqual([200, 402]);
});

test("the router's calls are counted", async () => {
  await statusOf('/gold');

  assertCalled(needsGold, { times: 1 });
  refuteCalled(needsSilver);
});

test('middleware that ran cannot be refuted', async () => {
  await statusOf('/silver');

  refuteCalled(needsSilver); // fails: should not have been
});

import fc from 'fast-check';
import { withMocks } from 'mockery';
import { loaderOf } from '../seams/evaluate.js';
import { watchAll } from '../seams/watch-all.js';
import { program } from './programs.js';

test('generated programs do the same, in the same order, with seams off, on and open', async () => {
  const property = fc.asyncProperty(program, async (sources) => {
    const expected = await loaderOf(sources, { seams: false })().run();
    const load = loaderOf(sources, { seams: true });
    expect(await load().run()).toEqual(expected);
    let log;
    await withMocks(async () => {
      const watched = load();
      watchAll(watched);
      log = await watched.run();
      // Some of the functions are out of reach, and the verdict says so.
    }).catch(({ message }) =>
      expect(message).toMatch(/^(No seam reaches|value may be called|value ran where)/),
    );
    expect(log).toEqual(expected);
  });

  await fc.assert(property, { seed: 7, numRuns: 80, endOnFailure: true });
});

import { collectGarbage, sample } from '../support/samples';

const TESTS = 10_000;
// A weak table keeps the room that it needed between two collections, so those come at even steps.
const STEP = 1000;

// Without mocks the package is not even loaded, so that run shows the runner's own growth.
const work =
  process.env.MOCKS === 'on'
    ? require('./mocking').mockEverything
    : (_id, payload) => [payload, payload, payload];

for (let id = 1; id <= TESTS; id++) {
  test(`test ${id}`, async () => {
    const payload = { id, rows: Array.from({ length: 50 }, (_, row) => ({ row })) };
    const answers = await work(id, payload);
    if (answers.some((answer) => answer !== payload)) throw new Error('A wrong answer.');
    if (id % STEP > 0) return;
    collectGarbage();
    collectGarbage();
    sample(`after ${id}`, process.memoryUsage().heapUsed / 2 ** 20);
  });
}

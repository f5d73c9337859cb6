import { cpuTime, sample } from '../support/samples';

const WARM_UP_ROUNDS = 20;
const ROUNDS = 25;

test.each(process.env.WORKLOADS.split(','))('%s', (name) => {
  const sides = ['on', 'off'].map((side) => [side, require(`../${side}/${name}`).run]);
  const [[, on], [, off]] = sides;
  expect([on, off].map((run) => String(run).includes('mockery:'))).toEqual([true, false]);
  expect(JSON.stringify(on()) === JSON.stringify(off())).toBe(true);

  for (let round = -WARM_UP_ROUNDS; round < ROUNDS; round++) {
    for (const [side, run] of sides.reverse()) {
      const time = cpuTime(run);
      if (round >= 0) sample(`${name} ${side}`, time / 1000);
    }
  }
});

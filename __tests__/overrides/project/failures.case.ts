import { override, withMocks } from 'mockery/macro';
import { LIMIT, ownLimit, pick, user } from './config';
import { SIZE } from './exempt';
import * as Exempt from './exempt';
import * as Config from './config';

const pause = (ms: number): Promise<void> => new Promise((resolve) => setTimeout(resolve, ms));
const { env } = process;
const state = (): unknown[] => [
  ownLimit(),
  ...[user, Config].map((object) => Object.getOwnPropertyDescriptors(object)),
  'MOCKERY_STAGE' in env,
  process.env === env,
];
const found = state();

function overrideAll(n: number): void {
  override(LIMIT, n);
  override(user.name, `user ${n}`);
  override(process.env.MOCKERY_STAGE, `stage ${n}`);
}

test('a serial test fails -> on purpose', () => {
  overrideAll(1);
  throw new Error('on purpose');
});

test('a serial test times out -> Error', async () => {
  overrideAll(2);
  await new Promise(() => undefined);
}, 20);

test('all is as it was found after those', () => {
  expect(state()).toEqual(found);
});

describe('fifty at once', () => {
  for (let n = 0; n < 50; n++) {
    const ending = ['', ' -> on purpose', ' -> Error'][n % 3];
    test.concurrent(
      `concurrent ${n}${ending}`,
      async () => {
        overrideAll(n);
        if (n % 3 === 2) await new Promise(() => undefined);
        await pause(n % 4);
        expect([ownLimit(), user.name, process.env.MOCKERY_STAGE]).toEqual([
          n,
          `user ${n}`,
          `stage ${n}`,
        ]);
        if (n % 3 === 1) throw new Error('on purpose');
      },
      n % 3 === 2 ? 10 : 5000,
    );
  }
});

describe('afterwards', () => {
  test('all is as it was found after the fifty', () => {
    expect(state()).toEqual(found);
  });
});

test('a constant with no seam -> No seam reaches the constant SIZE', () => {
  override(SIZE, 2);
});

test('the same through its namespace -> No seam reaches the constant Exempt.SIZE', () => {
  override(Exempt.SIZE, 2);
});

test('a name that is not exported -> is no export of that module', () => {
  override((Config as Record<string, unknown>).LIMT, 2);
});

test('a member of nothing -> something that is no object', () => {
  override((user as { address?: { city: string } }).address?.city, 'London');
});

test("an array's length -> cannot be changed", () => {
  override([1, 2].length, 0);
});

test('an object that is frozen meanwhile -> could not be put back', () => {
  const options = { retries: 1 };
  override(options.retries, 2);
  Object.freeze(options);
});

test('a sealed object serves a serial test', () => {
  const sealed = Object.seal({ retries: 1 });
  withMocks(() => {
    override(sealed.retries, 2);
    expect(sealed.retries).toBe(2);
  });
  expect(sealed.retries).toBe(1);
});

test('a constant that is called serves a serial test', () => {
  override(pick, () => 1);
  expect(pick()).toBe(1);
});

test('TZ moves the clock of a serial test, and back', () => {
  const offset = (): number => new Date(0).getTimezoneOffset();
  const real = offset();
  withMocks(() => {
    override(process.env.TZ, 'Asia/Tokyo');
    expect(offset()).toBe(-540);
  });
  expect(offset()).toBe(real);
});

test('tests that turn out to overlap keep their own values', async () => {
  const run = (n: number): Promise<unknown[]> =>
    withMocks(async () => {
      if (n > 0) overrideAll(n);
      await pause(1);
      return [ownLimit(), user.name, process.env.MOCKERY_STAGE];
    });

  expect(await Promise.all([run(1), run(0), run(2)])).toEqual([
    [1, 'user 1', 'stage 1'],
    [10, 'Ada', undefined],
    [2, 'user 2', 'stage 2'],
  ]);
});

describe('what cannot be concurrent', () => {
  test.concurrent('TZ -> Make the test serial', async () => {
    await pause(0);
    override(process.env.TZ, 'Asia/Tokyo');
  });

  test.concurrent('a sealed object -> only one value at a time', async () => {
    await pause(0);
    override(Object.seal({ retries: 1 }).retries, 2);
  });

  test.concurrent('a constant that is called -> stub its calls with mock', async () => {
    await pause(0);
    override(pick, () => 1);
  });

  test.concurrent('an env that was kept -> Write override(process.env.NAME', async () => {
    await pause(0);
    override(env.MOCKERY_STAGE, 'test');
  });
});

describe("a block's TZ", () => {
  beforeAll(() => override(process.env.TZ, 'Asia/Tokyo'));

  test.concurrent('serves its concurrent tests', async () => {
    await pause(0);
    expect(new Date(0).getTimezoneOffset()).toBe(-540);
  });
});

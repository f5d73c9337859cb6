import {
  assertCalled,
  given,
  MockeryError,
  mockOf,
  override,
  partial,
  reset,
  withMocks,
} from 'mockery/macro';
import * as Barrel from './fixtures/overrides/barrel';
import { MOST } from './fixtures/overrides/barrel';
import settings, {
  ATTEMPTS,
  DOUBLE,
  FROZEN,
  LIMIT,
  ownLimit,
  ownRetries,
  PAGE,
  visit,
  visits,
} from './fixtures/overrides/config';
import * as Config from './fixtures/overrides/config';
import { Account, lateLimits, limits, name, region, variable } from './fixtures/overrides/readers';

declare global {
  var mockeryFeature: ((name: string) => boolean) | undefined;
}

const everywhere = (limit: number): number[] => Array<number>(8).fill(limit);
const pause = (ms: number): Promise<void> => new Promise((resolve) => setTimeout(resolve, ms));

describe('a constant', () => {
  test('has its new value by every route, and in its own module', async () => {
    override(LIMIT, 5);

    expect(limits()).toEqual(everywhere(5));
    expect(await lateLimits()).toEqual([5, 5, 5]);
  });

  test('has its real value in the next test', () => {
    expect(limits()).toEqual(everywhere(10));
  });

  test('is one constant by each of its names, and the latest override wins', () => {
    override(Config.LIMIT, 1);
    expect(limits()).toEqual(everywhere(1));
    override(MOST, 2);
    expect(limits()).toEqual(everywhere(2));
    override(Barrel.LIMIT, 3);
    expect(limits()).toEqual(everywhere(3));
  });

  test('leaves alone an equal constant, and what was derived at load', () => {
    override(PAGE, 1);
    expect([PAGE, LIMIT]).toEqual([1, 10]);
    override(LIMIT, 2);
    expect([PAGE, LIMIT, DOUBLE]).toEqual([1, 2, 20]);
  });

  test('may be exported under another name, or as the default', () => {
    override(ATTEMPTS, 0);
    override(settings, { name: 'fake' });

    expect([ownRetries(), name(), Barrel.settings.name]).toEqual([{ RETRIES: 0 }, 'fake', 'fake']);
  });

  test('that its module assigns goes on from the new value, until reset', () => {
    override(visits, 100);
    expect([visit(), visit(), visits]).toEqual([101, 102, 102]);

    reset();
    expect(visits).toBe(0);
  });

  test('that is a function is an error which shows the form for one', () => {
    expect(() => override(ownLimit, () => 1)).toThrow('mock(ownLimit).does');
  });
});

describe('a property', () => {
  const account = new Account();

  test('or a getter changes on that object alone', () => {
    override(account.plan, 'paid');
    override(account.isAdmin, true);

    expect([account.describe(), new Account().describe()]).toEqual(['paid admin', 'free user']);
    expect({ ...account }).toEqual({ plan: 'paid' });
  });

  test('is afterwards as it was found', () => {
    expect(Object.getOwnPropertyDescriptors(account)).toEqual(
      Object.getOwnPropertyDescriptors(new Account()),
    );
  });

  test('of a prototype changes for every instance', () => {
    override(Account.prototype.isAdmin, true);

    expect(new Account().describe()).toBe('free admin');
  });

  test('of a mock changes, and its methods stay stubbed', () => {
    const instance = mockOf(Account);
    const typed = mockOf<{ owner: Account }>();
    given(instance.describe()).returns('stubbed');
    override(instance.isAdmin, true);
    override(typed.owner.plan, 'paid');

    expect([instance.isAdmin, instance.describe(), typed.owner.plan]).toEqual([
      true,
      'stubbed',
      'paid',
    ]);
  });

  test('of a frozen object is an error, and the way that it names works', () => {
    expect(() => override(FROZEN.region, 'us')).toThrow(MockeryError);

    override(FROZEN, { ...FROZEN, region: 'us' });
    expect(region()).toBe('us');
  });
});

describe('a global', () => {
  test('that is absent can be supplied', () => {
    const feature = mockOf<(name: string) => boolean>();
    given(feature('dark')).returns(true);
    override(globalThis.mockeryFeature, feature);

    expect(mockeryFeature?.('dark')).toBe(true);
    assertCalled(feature('dark'));
  });

  test('is absent again afterwards', () => {
    expect('mockeryFeature' in globalThis).toBe(false);
  });
});

describe('an environment variable', () => {
  const { env } = process;

  test('is really written in a serial test, and undefined removes it', () => {
    override(process.env.MOCKERY_STAGE, 'test');
    expect([variable(), env.MOCKERY_STAGE]).toEqual(['test', 'test']);

    override(process.env.MOCKERY_STAGE, undefined);
    expect('MOCKERY_STAGE' in process.env).toBe(false);
  });

  test('takes nothing but text', () => {
    expect(() => override(process.env.MOCKERY_STAGE, 1 as never)).toThrow('takes a string');
  });
});

describe('an override lasts as a stub would:', () => {
  const account = new Account();
  const read = (): unknown[] => [ownLimit(), account.plan, variable()];

  describe('in a block', () => {
    override(LIMIT, 1);
    override(account.plan, 'block');
    override(process.env.MOCKERY_STAGE, 'block');

    test('for its tests', () => {
      expect(read()).toEqual([1, 'block', 'block']);
    });

    describe('and in hooks', () => {
      beforeAll(() => override(account.plan, 'all'));
      beforeEach(() => override(LIMIT, 2));

      test('below what the body makes', () => {
        expect(read()).toEqual([2, 'all', 'block']);
        override(LIMIT, 3);
        override(process.env.MOCKERY_STAGE, undefined);
        expect(read()).toEqual([3, 'all', undefined]);
      });

      test('for each test anew', () => {
        expect(read()).toEqual([2, 'all', 'block']);
      });
    });
  });

  describe('beside that block', () => {
    const whenDefined = read();

    test('not at all', () => {
      expect([whenDefined, read()]).toEqual([
        [10, 'free', undefined],
        [10, 'free', undefined],
      ]);
    });
  });
});

describe('concurrent tests', () => {
  const account = new Account();
  const mocked = mockOf<Account>();
  const { env } = process;
  const descriptors = (): unknown[] => [
    ...[account, Config].map((object) => Object.getOwnPropertyDescriptors(object)),
    Object.getOwnPropertyDescriptor(globalThis, 'mockeryFeature'),
    'MOCKERY_STAGE' in env,
    process.env === env,
  ];

  // Under native ES modules, Jest refuses an `import()` in its own concurrent tests.
  test('each get their own value from import()', async () => {
    const read = (limit: number): Promise<number[]> =>
      withMocks(() => {
        override(LIMIT, limit);
        return lateLimits();
      });

    expect(await Promise.all([read(1), read(2)])).toEqual([
      [1, 1, 1],
      [2, 2, 2],
    ]);
  });

  describe('each read their own values:', () => {
    let found: unknown[];
    beforeAll(() => void (found = descriptors()));
    afterAll(() => expect(descriptors()).toEqual(found));

    for (let n = 0; n < 50; n++) {
      test.concurrent(`test ${n}`, async () => {
        // Every fifth overrides nothing, and must read the real values.
        const isReal = n % 5 === 0;
        const feature = (): boolean => true;
        await pause(n % 3);
        if (!isReal) {
          override(LIMIT, 100 + n);
          override(account.plan, `plan ${n}`);
          override(account.isAdmin, true);
          override(mocked.plan, `mocked ${n}`);
          override(process.env.MOCKERY_STAGE, `stage ${n}`);
          override(globalThis.mockeryFeature, feature);
        }
        const limit = isReal ? 10 : 100 + n;
        const save = mockOf<(account: Account) => string>();
        given(save(partial({ plan: isReal ? 'free' : `plan ${n}` }))).returns('saved');

        for (let round = 0; round < 3; round++) {
          await pause((n * 7 + round) % 4);
          expect(limits()).toEqual(everywhere(limit));
          expect(account.describe()).toBe(isReal ? 'free user' : `plan ${n} admin`);
          expect(String(mocked.plan)).toBe(isReal ? 'mock.plan' : `mocked ${n}`);
          expect(save(account)).toBe('saved');
          expect(variable()).toBe(isReal ? undefined : `stage ${n}`);
          expect({ ...process.env }.MOCKERY_STAGE).toBe(variable());
          expect(globalThis.mockeryFeature).toBe(isReal ? undefined : feature);
        }
      });
    }
  });
});

import { assertCalled, calls, refuteCalled } from 'mockery/macro';
import { debit, open, pay } from './bank';
import './start-up';

const runner = typeof jest === 'undefined' ? vi : jest;

test('a call that an import made is in no history', () => void refuteCalled(debit));

describe("the runner's mock", () => {
  const notify = runner.fn();
  beforeAll(() => void notify('from the suite'));

  test('loses its history with mockClear', () => {
    notify('before');
    assertCalled(notify, { times: 2 });
    notify.mockClear();
    refuteCalled(notify);
  });

  test('has only the calls since clearAllMocks', () => {
    notify('before');
    runner.clearAllMocks();
    notify('after');
    expect(calls(notify)).toEqual([['after']]);
  });
});

describe('afterAll', () => {
  const verdicts: Record<string, unknown> = {};
  function note(title: string, check: () => unknown) {
    try {
      verdicts[title] = check();
    } catch (error) {
      verdicts[title] = (error as Error).message;
    }
  }

  describe('of a block', () => {
    describe('whose inner block', () => {
      test('makes a call', () => expect(pay(1)).toBe('took 1'));
    });
    afterAll(() => {
      note('refuted', () => refuteCalled(pay));
      note('listed', () => calls(pay));
      note('never called', () => refuteCalled(open));
      pay(2);
      note('counted', () => assertCalled(pay, { times: 1 }));
      note('its own', () => assertCalled(pay(2)));
    });
  });

  describe('is over', () => {
    test('and gave only the verdicts that the ended calls cannot change', () => {
      const refused = expect.stringContaining('Move the check to afterEach');
      expect(verdicts).toEqual({
        refuted: refused,
        listed: refused,
        counted: refused,
        'never called': true,
        'its own': true,
      });
    });
  });
});

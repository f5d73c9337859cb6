import { basename } from 'node:path';
import { label, log, recall, ship, shred, stamp, weigh } from 'kit';
import { any, assertCalled, forbidCall, given, mock, refuteCalled } from 'mockery/macro';
import { fileName, frank, labelLater, labelNow, sendLetter, step } from './app/parcels';
import { weighLater, weighNow } from './app/parcels';

beforeEach(() => void log.splice(0));

describe('that project code calls', () => {
  test('is answered through a bound copy and from a table', () => {
    mock(ship).does((parcel: string) => `held ${parcel}`);

    expect([sendLetter(), step('ship', 'box')]).toEqual(['held letter', 'held box']);
    expect(log).toEqual([]);
  });

  test('is counted through them', () => {
    sendLetter();
    step('ship', 'box');

    assertCalled(ship('letter'), { times: 1 });
    assertCalled(ship, { times: 2 });
  });

  test("refuting Node's function after a call of a bound copy => should not have been", () => {
    fileName('/a/b.txt');
    refuteCalled(basename('/a/b.txt'));
  });

  test("is left alone in the package's own calls", () => {
    mock(stamp).returns('stub');

    expect(frank()).toEqual(['stub', 'real']);
    assertCalled(stamp, { times: 1 });
  });
});

describe('that project code handed to other code', () => {
  test("is still answered and seen in the project's calls", () => {
    given(label('box')).returns('stub');

    expect(labelNow('box')).toBe('stub');
    assertCalled(label('box'));
  });

  test('refuting it => MockeryError[^]*parcels.ts:14|should not have been', () => {
    labelLater('box');
    refuteCalled(label);
  });

  test('counting it too low => MockeryError[^]*parcels.ts:14|called 2 times', () => {
    labelNow('box');
    labelLater('box');
    assertCalled(label, { times: 1 });
  });

  test('forbidding it => MockeryError[^]*parcels.ts:14|forbidden', () => {
    forbidCall(label);
    labelLater('box');
  });

  // The test that runs this project looks for the warning, unless both calls were answered.
  test('a stub that answers some calls gets a warning', () => {
    given(weigh(any)).returns('stub');

    expect(weighNow('box')).toBe('stub');
    console.log(`A package's call of weigh was ${weighLater('box')}.`);
  });
});

describe('that no project code calls', () => {
  test('can be refuted and forbidden', () => {
    forbidCall(shred);
    sendLetter();

    refuteCalled(recall);
  });

  test('asserting a call of it => recall', () => {
    sendLetter();
    assertCalled(recall);
  });

  test('stubbing it in the body => MockeryError[^]*shred', () => {
    mock(shred).returns('stub');
    sendLetter();
  });

  describe.each([
    ['beforeAll', beforeAll],
    ['beforeEach', beforeEach],
  ])('and that %s stubs', (name, hook) => {
    hook(() => {
      mock(recall).returns('stub');
    });

    test(`may go unused after ${name}`, () => {
      expect(sendLetter()).toBe('real');
    });
  });
});

import { any, assertCalled, calls, expectCall, forbidCall, given, mock } from 'mockery/macro';
import { MockeryError, mockOf, refuteCalled, spyOf, verify } from 'mockery/macro';
import { UnexpectedCallError, VerificationError, withMocks } from 'mockery/macro';
import * as Calc from './fixtures/calc';

interface Logger {
  level: string;
  info(message: string): string | undefined;
  audit: { write(entry: object): void };
}

class Mailer {
  async send(_to: string): Promise<string> {
    throw new Error('real');
  }
  count(): number {
    throw new Error('real');
  }
}

describe('spyOf', () => {
  test('records a callback, and answers undefined', () => {
    const onClick = spyOf<(id: number) => void>();
    expect([1, 2].map((id) => onClick(id))).toEqual([undefined, undefined]);
    expect(calls(onClick)).toEqual([[1], [2]]);
    refuteCalled(onClick(3));
  });

  test('is lenient at every depth, and keeps what is supplied', () => {
    const log = spyOf<Logger>('log', { level: 'warn' });
    expect([log.level, log.audit.write({ id: 1 })]).toEqual(['warn', undefined]);
    assertCalled(log.audit.write({ id: 1 }));
  });

  test('answers undefined to a call that misses its stubs', () => {
    const log = spyOf<Logger>();
    given(log.info('a')).returns('A');
    expect([log.info('a'), log.info('b')]).toEqual(['A', undefined]);
  });

  test('of a class is an instance whose async methods resolve', async () => {
    const mailer = spyOf(Mailer);
    expect(mailer).toBeInstanceOf(Mailer);
    expect(mailer.count()).toBeUndefined();
    await expect(mailer.send('ada')).resolves.toBeUndefined();
  });

  test('gives a lenient instance to new', () => {
    const Observer = spyOf<new (name: string) => { observe(id: number): void }>();
    new Observer('a').observe(1);
    assertCalled(new Observer('a').observe(1));
    refuteCalled(new Observer(any).observe(2));
  });

  test('leaves mockOf strict', () => {
    spyOf<Logger>().info('a');
    expect(() => mockOf<Logger>().info('a')).toThrow(UnexpectedCallError);
  });

  test('still refuses a forbidden call, and one more than is expected', () => {
    const log = spyOf<Logger>();
    forbidCall(log.info('secret'));
    expectCall(log.info('a'));
    log.info('a');
    log.info('b');
    expect(() => log.info('secret')).toThrow('forbidden');
    expect(() => log.info('a')).toThrow('once too often');
  });

  test('names itself when it is misused', () => {
    expect(() => spyOf(7 as never)).toThrow('spyOf takes a name, a class or an object');
  });

  test.each([
    ['mockResolvedValue', 'mock(save).resolves(value)'],
    ['mockReturnValueOnce', 'mock(save).once().returns(value)'],
    ['mockClear', 'clearCalls(save)'],
  ])('shows our form for .%s', (name, form) => {
    for (const make of [spyOf, mockOf]) {
      const save = make<Record<string, () => void>>('save');
      expect(() => save[name]?.()).toThrow(MockeryError);
      expect(() => save[name]?.()).toThrow(form);
    }
  });
});

describe('expectCall of a function', () => {
  test('takes any arguments, and counts the calls', () => {
    expectCall(Calc.sum, { times: 2 }).returns(9);
    expect(Calc.sum()).toBe(9);
    expect(() => verify()).toThrow(VerificationError);
    expect(Calc.sum(1, 2, 3)).toBe(9);
    expect(() => Calc.sum(1)).toThrow('once too often');
  });

  test('comes before a stub', () => {
    mock(Calc.add).returns(0);
    expectCall(Calc.add).does((x, y) => x * y);
    expect([Calc.add(2, 3), Calc.add(2, 3)]).toEqual([6, 0]);
  });

  test('fails its test if no call comes', () => {
    const save = spyOf<() => void>();
    expect(() => withMocks(() => void expectCall(save))).toThrow(VerificationError);
  });
});

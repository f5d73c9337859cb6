import { mock } from 'mockery/macro';
import { debit, pause } from './bank';

let resume: () => void;
let refusal: unknown;

describe('a slow hook', () => {
  afterAll(async () => {
    await new Promise<void>((resolve) => (resume = resolve));
    try {
      mock(debit).returns('leaked');
    } catch (error) {
      refusal = error;
    }
  }, 10);

  test('follows this test', () => expect(debit(1)).toBe('took 1'));
});

describe('the next block', () => {
  test('gets no stub from it', async () => {
    resume();
    await pause(5);
    expect(debit(1)).toBe('took 1');
    expect(String(refusal)).toContain('its hook had timed out');
  });
});

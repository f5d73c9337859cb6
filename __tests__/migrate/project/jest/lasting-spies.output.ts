import { callOriginal, mock } from 'mockery/macro';
import { mailer } from '../src/mail';

const greeter = {
  greet: (name: string) => (name === 'ada' ? mailer.send(name, 'Hello') : false),
};

describe('a spy that is never restored', () => {
  const realGreet = greeter.greet;
  mock(greeter.greet).does((name) => name === 'ada' || callOriginal(realGreet(name)));

  test('answers one call', () => {
    expect(greeter.greet('ada')).toBe(true);
  });

  test('and passes others on in a later test', () => {
    expect([greeter.greet('ada'), greeter.greet('bob')]).toEqual([true, false]);
  });
});

import { mailer } from '../src/mail';

const greeter = {
  greet: (name: string) => (name === 'ada' ? mailer.send(name, 'Hello') : false),
};

describe('a spy that is never restored', () => {
  test('answers one call', () => {
    const realGreet = greeter.greet;
    jest.spyOn(greeter, 'greet').mockImplementation((name) => name === 'ada' || realGreet(name));

    expect(greeter.greet('ada')).toBe(true);
  });

  test('and passes others on in a later test', () => {
    expect([greeter.greet('ada'), greeter.greet('bob')]).toEqual([true, false]);
  });
});

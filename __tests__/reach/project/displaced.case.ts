// A stub or a verdict that the runner's own tools displace goes on working, or fails and says so.
import { forbidCall, given, mock, refuteCalled } from 'mockery/macro';
import { later, mailer, roll, stampNow, welcome } from './app/clock';

afterEach(() => {
  jest.useRealTimers();
  jest.restoreAllMocks();
});

test('a stub under a later spyOn => the stub answered|MockeryError[^]*Math.random', () => {
  given(Math.random()).throws(new Error('the stub answered'));
  jest.spyOn(Math, 'random').mockReturnValue(0.5);
  roll();
});

test("forbidding the project's method under a later spyOn => forbidden|MockeryError[^]*mailer.send", () => {
  forbidCall(mailer.send);
  jest.spyOn(mailer, 'send').mockReturnValue('quiet');
  welcome();
});

test('refuting a call that a spy took => should not have been|MockeryError[^]*mailer.send', () => {
  jest.spyOn(mailer, 'send').mockReturnValue('quiet');
  welcome();
  refuteCalled(mailer.send);
});

test('refuting a call that a spy took before it was restored => should not have been|MockeryError[^]*mailer.send', () => {
  const spy = jest.spyOn(mailer, 'send').mockReturnValue('quiet');
  welcome();
  spy.mockRestore();
  refuteCalled(mailer.send);
});

test('forbidding a timer before the timers are faked => forbidden|MockeryError[^]*setTimeout', () => {
  forbidCall(setTimeout);
  jest.useFakeTimers();
  later(() => {});
});

test('a stub that is made under fake timers answers', () => {
  jest.useFakeTimers();
  mock(Date.now).returns(7);

  expect(stampNow()).toBe(7);
});

test('nothing of either is left for the next test', () => {
  expect(stampNow()).toBeGreaterThan(7);
  expect(roll()).not.toBe(0.5);
  expect(welcome()).toBe('sent to ada');
});

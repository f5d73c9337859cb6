import { assertCalled, refuteCalled, spy } from 'mockery/macro';
import { announce, Session, signIn } from './app/session';

test("a call that was made while the imports loaded is nobody's", () => {
  new Session().touch();

  refuteCalled(announce);
});

test('a history starts when its name is bound', () => {
  const session = Session.resume();
  session.touch();

  refuteCalled(session.refresh);
});

test('a history starts at spy', () => {
  const sessions = () => held;
  const held = Session.resume();
  spy(sessions().refresh);
  held.refresh();

  assertCalled(sessions().refresh, { times: 1 });
});

test('refuting straight after the binding => should not have been|MockeryError', () => {
  const session = Session.resume();
  refuteCalled(session.refresh);
});

test('refuting when only the test ran since the binding => should not have been|MockeryError', () => {
  const { audit } = signIn();
  expect(audit).toHaveProperty('write');
  refuteCalled(audit.write('signed in'));
});

test('refuting straight after spy => should not have been|MockeryError', () => {
  const find = () => session;
  const session = Session.resume();
  spy(find().refresh);
  refuteCalled(session.refresh);
});

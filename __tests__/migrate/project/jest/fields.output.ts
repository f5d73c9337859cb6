import { mock, refuteCalled, spyOf } from 'mockery/macro';

const makeSend = () => {
  const sendMock = spyOf();
  mock(sendMock).returns(true);
  return sendMock;
};

class FakeMailer {
  send = makeSend();
  close = async () => undefined;
}

test('each instance has its own mock', () => {
  const [one, other] = [new FakeMailer(), new FakeMailer()];

  expect(one.send('ada')).toBe(true);
  refuteCalled(other.send);
});

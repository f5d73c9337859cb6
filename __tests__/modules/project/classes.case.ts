import { assertCalled, given, mockModule, refuteCalled, silence } from 'mockery/macro';
import Client from 'legacy';

mockModule('legacy');
beforeEach(() => void silence(Client));

test("a mocked class's prototype covers its instances, which stay apart", () => {
  const [one, other] = [new Client(), new Client()];
  given(Client.prototype.send('a')).returns('any');
  given(other.send('a')).returns('own');
  one.close();

  expect([one.send('a'), other.send('a'), one instanceof Client]).toEqual(['any', 'own', true]);
  assertCalled(Client.prototype.send('a'), { times: 2 });
  refuteCalled(other.close);
});

test('a subclass keeps its own methods', () => {
  class Patient extends Client {
    sendTwice(text: string): unknown[] {
      return [this.send(text), super.send(text)];
    }
  }
  given(Client.prototype.send('a')).returns('sent');

  expect(new Patient().sendTwice('a')).toEqual(['sent', 'sent']);
});

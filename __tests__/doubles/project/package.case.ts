import { EventEmitter } from 'node:events';
import * as sdk from 'sdk';
import { assertCalled, given, silence } from 'mockery/macro';

test("silence covers the methods of a package's classes, and no other emitter's", () => {
  silence(sdk);
  given(sdk.Client.prototype.send('ping')).returns('pong');
  const client = new sdk.Client();
  expect([client.send('ping'), client.send('other'), client.emit('x')]).toEqual([
    'pong',
    undefined,
    undefined,
  ]);
  assertCalled(sdk.Client.prototype.send('other'));
  expect(new EventEmitter().emit('x')).toBe(false);
});

import { any, given, mockModule } from 'mockery/macro';
import Client, { ping as pingByName } from 'legacy';
import { send } from 'dual';
import { open, ping, post } from './app/clients';
import { LIMIT, read } from './app/barrel';

const PATH = './app/explodes';
mockModule('legacy');
mockModule('dual');
mockModule(PATH, { LIMIT: 5 });

test('a CommonJS package is its own default export', () => {
  const client = {};
  given(new Client(any)).returns(client);
  given(pingByName()).returns('pong');
  expect(open()).toBe(client);
  expect(ping()).toBe('pong');
});

test('a package with two builds is mocked', () => {
  given(send('hello')).returns('sent');
  expect(post()).toBe('sent');
});

test('a barrel passes the mocked exports on', () => {
  given(read()).returns('stubbed');
  expect([LIMIT, read()]).toEqual([5, 'stubbed']);
});

test('import() gives the same mock', async () => {
  expect((await import('./app/explodes')).read).toBe(read);
});

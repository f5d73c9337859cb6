import { createSecretKey, subtle } from 'node:crypto';
import { readFile } from 'node:fs/promises';
import { runInNewContext, runInThisContext } from 'node:vm';
import { DropCommand, PutCommand } from '@aws-sdk/client-outline';
import { any, assertCalled, capture, given, partial, refuteCalled, where } from 'mockery/macro';
import { errorWith, HttpError, Key, Order, Refund, RushOrder, take } from './app';

test('another class -> received  Refund {"id": 1', () => {
  take(new Refund(1));
  assertCalled(take(new Order(1)));
});

test("a plain object or a base class's instance stands for a subclass's, but not the reverse", () => {
  take(new RushOrder(1), new Order(2));
  assertCalled(take(new Order(1), { id: 2, items: [] }));
  refuteCalled(take(any, new RushOrder(2)));
});

test('a class that was loaded twice is one class', () => {
  const load = () => runInThisContext('(class Tag { constructor(id) { this.id = id; } })');
  const [First, Second] = [load(), load()];
  take(new First(1));
  assertCalled(take(new Second(1)));
  assertCalled(take(expect.any(Second)));
});

test('the classes of one factory are told apart by their labels', () => {
  const define = (type: string) => Object.assign(class {}, { type });
  take(new (define('add'))());
  refuteCalled(take(new (define('remove'))()));
});

test("a class that only shares a web class's name is an ordinary one", () => {
  class Request {
    constructor(public id: number) {}
  }
  take(new Request(1));
  assertCalled(take(new Request(1)));
  refuteCalled(take(new Request(2)));
});

test('each member of a Set must be there', () => {
  take(new Set([2, 3]));
  refuteCalled(take(new Set([any, 1])));
  assertCalled(take(new Set([any, 3])));
});

test('another status -> received  [HttpError: refused] {"status": 500}', () => {
  take(new HttpError(500));
  assertCalled(take(new HttpError(404)));
});

test('an error is asked only for what the pattern has', () => {
  take(Object.assign(new HttpError(500), { cause: 'down' }));
  assertCalled(take(new Error('refused')));
  assertCalled(take(new HttpError(any)));
  refuteCalled(take(new Error('refused', { cause: 'slow' })));
});

test('expect.any holds across realms, at any depth', async () => {
  const error = await readFile('absent').catch((reason: unknown) => reason);
  take(error, { error: runInNewContext('new TypeError()') });
  assertCalled(take(expect.any(Error), expect.objectContaining({ error: expect.any(Error) })));
  refuteCalled(take(expect.any(RangeError), any));
});

test('a URL -> received  URL "http://127.0.0.1/b"', () => {
  take(new URL('http://127.0.0.1/b'));
  assertCalled(take(new URL('http://127.0.0.1/a')));
});

test('a request -> "headers": Headers {"token": "b"}', () => {
  take(new Request('http://127.0.0.1/', { headers: { token: 'b' } }));
  assertCalled(take(new Request('http://127.0.0.1/', { headers: { token: 'a' } })));
});

test('a comparison leaves a body unread', async () => {
  const response = new Response('text');
  take(response);
  refuteCalled(take(new Response('text', { status: 404 })));
  expect(await response.text()).toBe('text');
});

test('an event is the same once it has been dispatched', () => {
  const target = new EventTarget();
  target.addEventListener('saved', (event) => take(event));
  target.dispatchEvent(new CustomEvent('saved', { detail: { id: 1 } }));
  assertCalled(take(new CustomEvent('saved', { detail: { id: any } })));
});

test('a signal equals only itself', () => {
  const { signal } = new AbortController();
  take({ signal });
  assertCalled(take({ signal }));
  refuteCalled(take({ signal: new AbortController().signal }));
});

test('a command is its class and its input, which may hold patterns', () => {
  const key = capture<string>();
  given(take(new DropCommand({ Key: 'k' }))).returns('dropped');
  given(take(new PutCommand({ Key: key, Size: where((size) => size > 1) }))).returns('put');
  expect(take(new PutCommand({ Key: 'k', Size: 2 }))).toBe('put');
  expect(key.value).toBe('k');
  assertCalled(take(new PutCommand(partial({ Size: 2 }))));
  assertCalled(take(new PutCommand({ Key: key, ...any })));
  assertCalled(take(new PutCommand({ Key: 'k', Size: (size) => size === 2 })));
  refuteCalled(take(new DropCommand({ ...any })));
});

test('another input -> received  PutCommand {"Key": "b"}', () => {
  take(new PutCommand({ Key: 'b' }));
  assertCalled(take(new PutCommand({ Key: 'a' })));
});

test('an open input -> expected  PutCommand {"Key": "a"}', () => {
  take(new PutCommand({ Key: 'b', Size: 1 }));
  assertCalled(take(new PutCommand({ Key: 'a', ...any })));
});

test('two classes from one factory are two classes', () => {
  const [Missing, Conflict] = [errorWith(404), errorWith(409)];
  take(new Missing());
  assertCalled(take(new Missing()));
  refuteCalled(take(new Conflict()));
  refuteCalled(take(expect.any(Conflict)));
});

test('keys are compared by their material', async () => {
  const hmac = { name: 'HMAC', hash: 'SHA-256' };
  const webKey = (text: string) =>
    subtle.importKey('raw', Buffer.from(text), hmac, false, ['sign']);
  const [one, twin, other] = await Promise.all(['a', 'a', 'b'].map(webKey));
  take(createSecretKey('a', 'utf8'), one);
  assertCalled(take(createSecretKey('a', 'utf8'), twin));
  refuteCalled(take(createSecretKey('b', 'utf8'), any));
  refuteCalled(take(any, other));
});

test('an empty object does not stand for an instance whose state is all private', () => {
  take(new Key(1), new Set([new Key(1)]));
  refuteCalled(take({}, any));
  refuteCalled(take(any, new Set([{}])));
});

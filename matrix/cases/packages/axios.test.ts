import { Axios } from 'axios';
import { any, assertCalled, given, mock, refuteCalled, stubAll } from 'mockery/macro';
import { discard, http, titleOf, touch } from './app/books';
import { serve } from './app/loopback';

const requests: string[] = [];
const server = serve(({ method, url }, response) => {
  requests.push(`${method} ${url}`);
  response.end('real');
});

beforeEach(() => {
  http.defaults.baseURL = server.url;
  requests.length = 0;
});

test("an instance's method and its own call are answered", async () => {
  given(http.get('/books/1')).resolves({ data: 'Emma' });
  given(http({ url: '/books/2' })).resolves({ data: 'Kim' });

  expect([await titleOf(1), await touch(2)]).toEqual(['Emma', 'Kim']);
  expect(requests).toEqual([]);
});

test('a real request is seen, and its methods are told apart', async () => {
  expect(await titleOf(1)).toBe('real');

  assertCalled(http.get('/books/1'), { times: 1 });
  refuteCalled(http.delete);
});

test('a method that was taken off the instance is seen', async () => {
  await discard(3);

  refuteCalled(http.delete(any)); // fails: should not have been
});

test("stubAll closes the instance's own call", async () => {
  stubAll(http);

  await expect(touch(2)).rejects.toThrow('switched off by stubAll(http)');
  expect(requests).toEqual([]);
});

// An instance calls axios's own bound copy of the prototype's method.
test('Axios.prototype is out of scope, and the error names the way in', async () => {
  mock(Axios.prototype.get).resolves({ data: 'Kim' }); // fails: own copy of Axios.prototype.get
  expect(await titleOf(1)).toBe('real');
});

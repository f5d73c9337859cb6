// What a real run reports. The application in these tests handles every error.
const { runJest, runVitest } = require('../support/project');
const { greeterProject } = require('./fixtures/project');

const HEAD = `
import assert from 'node:assert';
import { credentials, makeClientConstructor, Metadata } from '@grpc/grpc-js';
import { channelOptions, down, interceptClients, mockService } from 'mockery/grpc';
import { any, assertCalled, expectCall, forbidCall, given, mock } from 'mockery/macro';
import { greet, list } from './app';
import { GreeterClient, GreeterService } from './greeter.generated';

const greeter = mockService(GreeterClient);
const insecure = credentials.createInsecure();
const client = new GreeterClient('localhost:0', insecure, channelOptions);
const never = () => new Promise(() => {});
`;

const APP = `
export const greet = (client, name, options = {}) => new Promise((resolve) => {
  client.sayHello({ name, count: 0 }, options, (error, reply) => resolve(error?.code ?? reply.message));
});
export const list = (stream) => new Promise((resolve) => {
  stream.on('error', () => {}).on('status', ({ code }) => resolve(code)).resume();
});
`;

/** By title: a test's one line, and what its one error says. */
const failing = {
  'no stub': [
    `expect(await greet(client, 'Ada')).toBe(12)`,
    'Greeter.sayHello was called, but has no stub',
  ],
  'another request': [
    `given(greeter.sayHello({ name: 'Bob' })); await greet(client, 'Ada')`,
    /- expected {2}"Bob"\n {2}\+ received {2}"Ada"[^]*all the same\.\n +at .*app\.js:3/,
  ],
  'a call too many': [
    `expectCall(greeter.sayHello(any)); await greet(client, 'A'); await greet(client, 'A')`,
    'once too often',
  ],
  'a call too few': [`expectCall(greeter.sayHello(any))`, 'called 0 times'],
  'a call while down': [
    `expectCall(greeter.sayHello(any)); down(); await greet(client, 'A')`,
    'called 0 times',
  ],
  'a forbidden call': [
    `forbidCall(greeter.sayHello({ name: 'A' })); await greet(client, 'A')`,
    'forbidden',
  ],
  'a call that is not awaited': [`void greet(client, 'Ada')`, 'has no stub'],
  'a call that is cancelled at once': [
    `client.sayHello({ name: '', count: 0 }, () => {}).cancel()`,
    'has no stub',
  ],
  'a service with no mock': [
    `await greet(new (makeClientConstructor({ sayHello: { ...GreeterService.sayHello, path: '/a.B/C' } }))('', insecure, channelOptions), 'A')`,
    '/a.B/C was called, but its service has no mock',
  ],
  'a server stream with no stub': [
    `await list(client.listReplies({ name: '', count: 0 }))`,
    'has no stub',
  ],
  'a stream both ways with no stub': [`await list(client.chat())`, 'has no stub'],
  'a client stream that never ends': [`client.upload(() => {})`, 'has no stub'],
  'a forbidden client stream that never ends': [
    `given(greeter.upload(any)); forbidCall(greeter.upload); client.upload(() => {})`,
    'forbidden',
  ],
  'an expect in a handler': [
    `mock(greeter.sayHello).does(({ name }) => expect(name).toBe('Bob')); await greet(client, 'Ada')`,
    'Expected: "Bob"',
  ],
  'an expect that cannot be applied': [
    `mock(greeter.sayHello).does(({ nom }) => expect(nom).toHaveLength(3)); await greet(client, 'Ada')`,
    'Matcher error',
  ],
  'an assert in a promise': [
    `mock(greeter.sayHello).does(() => Promise.resolve().then(() => assert.fail('late'))); await greet(client, 'Ada')`,
    'late',
  ],
  'an assertCalled in a generator': [
    `mock(greeter.chat).does(async function* () { yield {}; assertCalled(greeter.upload); }); await list(client.chat())`,
    'greeter.upload was never called',
  ],
  'a slip in a handler': [
    `mock(greeter.sayHello).does(({ user }) => ({ message: user.name })); await greet(client, 'Ada')`,
    'TypeError',
  ],
  'bad metadata in a handler': [
    `mock(greeter.sayHello).does((_, call) => call.setTrailers({ 'a b': 'c' })); await greet(client, 'Ada')`,
    'not valid gRPC metadata',
  ],
  'a response that cannot be encoded': [
    `mock(greeter.sayHello).does(() => ({ count: 'many' })); expect(await greet(client, 'Ada')).toBe(13)`,
    /greeter\.sayHello cannot send this response: invalid int32[^]*same\.\n +at failing\.test\.js:LINE:/,
  ],
  'a response with a wrong field': [
    `mock(greeter.sayHello).returns({ mesage: 'Hi' })`,
    /mesage: 'Hi' is dropped.*\n +at failing\.test\.js:LINE:/,
  ],
  'a method that the service lacks': [
    `given(greeter.sayHi(any))`,
    /greeter\.sayHi is not a function.*\n +at .*failing\.test\.js:LINE:/,
  ],
  'an iterator that is used again': [
    `given(greeter.chat(any)).returns([{}].values()); await list(client.chat()); await list(client.chat())`,
    'used this iterator up',
  ],
  "an expect in the client's callback": [
    `given(greeter.sayHello(any)); await new Promise((resolve) => client.sayHello({ name: '', count: 0 }, () => { resolve(); expect(1).toBe(2); }))`,
    'Expected: 2',
  ],
};

const lines = Object.entries(failing).map(
  ([title, [body]]) => `test(${JSON.stringify(title)}, async () => { ${body}; });`,
);

const CONCURRENT = `${HEAD}
test.concurrent('the guilty one', () => greet(client, 'Ada'));
test.concurrent('the innocent one', async () => { given(greeter.sayHello(any)); await greet(client, 'Ada'); });
`;

const ISOLATED = `${HEAD}
import { createHook } from 'node:async_hooks';
import { once } from 'node:events';
import { createServer } from 'node:net';

async function opened(work) {
  const found = [];
  const init = (_id, type) => /TCP|UDP|PIPE|TLS|HTTP2|GETADDRINFO|QUERY|WORKER/.test(type) && found.push(type);
  const hook = createHook({ init }).enable();
  await work();
  await new Promise((resolve) => setTimeout(resolve, 20));
  hook.disable();
  return found;
}

test('nothing is opened', async () => {
  const server = createServer();
  expect(await opened(() => once(server.listen(0, '127.0.0.1'), 'listening'))).toContain('TCPSERVERWRAP');
  given(greeter.sayHello(any)).returns({ message: 'Hi' });
  given(greeter.chat(any)).returns([{}]);
  interceptClients();

  expect(await opened(async () => {
    const own = new GreeterClient('127.0.0.1:' + server.address().port, insecure, { 'grpc.enable_http_proxy': 0 });
    for (const each of [client, own]) {
      await new Promise((resolve) => each.waitForReady(Infinity, resolve));
      expect([await greet(each, 'Ada'), await list(each.chat())]).toEqual(['Hi', 0]);
    }
  })).toEqual([]);
  server.close();
});

test('calls are left open, and no client is closed', async () => {
  const deadline = Date.now() + 3_600_000;
  given(greeter.sayHello(any)).does(never);
  given(greeter.chat(any)).does(function* () { for (;;) yield {}; });
  void greet(client, 'Ada', { deadline });
  client.getChannel().watchConnectivityState(2, deadline, () => {});
  await once(client.chat(), 'data');
});
`;

const CORE = `
jest.mock('@grpc/grpc-js', () => { throw new Error('grpc-js was loaded'); });
test('the rest of the package does without grpc-js', () => {
  require('mockery');
  require('mockery/workers');
  expect(() => require('mockery/grpc')).toThrow('grpc-js was loaded');
});
`;

let folder;
let results;
beforeAll(async () => {
  folder = greeterProject({
    'app.js': APP,
    'failing.test.js': HEAD + lines.join('\n'),
    'concurrent.test.js': CONCURRENT,
    'isolated.test.js': ISOLATED,
    'core.test.js': CORE,
    'concurrent.spec.js': `import { test } from 'vitest';${CONCURRENT}`,
    'vitest.config.mjs': `import mockery from 'mockery/vite';
      export default { plugins: [mockery()], test: { include: ['*.spec.js'] } };`,
  });
  results = await runJest(folder, { args: ['--testMatch', '**/*.test.js'] });
});

test.each(Object.keys(failing))('%s fails the test, once', (title) => {
  const { status, errors } = results.tests[title];
  const line = HEAD.split('\n').length + Object.keys(failing).indexOf(title);
  const says = failing[title][1];

  expect(errors).toEqual([
    says.source
      ? expect.stringMatching(says.source.replace('LINE', line))
      : expect.stringContaining(says),
  ]);
  expect(status).toBe('failed');
});

test('an unexpected call fails its own concurrent test, and no other', () => {
  expect(results.tests['the guilty one'].report).toContain('has no stub');
  expect(results.tests['the innocent one'].status).toBe('passed');
});

test('so it does under Vitest', async () => {
  const { output } = await runVitest(folder);

  expect(output).toMatch(/FAIL .*the guilty one\n.*has no stub/);
  expect(output).toContain('1 failed | 1 passed');
});

test('no socket or look-up is opened, and Jest exits by itself', () => {
  expect(results.files['isolated.test.js']).toEqual({ status: 'passed', report: '' });
  expect(results.output).not.toMatch(/did not exit|torn down/);
  expect(results.code).toBe(1);
});

test('the core never loads grpc-js', () => {
  expect(results.files['core.test.js']).toEqual({ status: 'passed', report: '' });
});

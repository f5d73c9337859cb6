// Each scenario runs against a real server and against the fake, and the client must see the same.
import { EventEmitter } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import * as grpc from '@grpc/grpc-js';
import { channelOptions, down, mockService, up } from 'mockery/grpc';
import { mock, withMocks } from 'mockery/macro';
import { ask, loadGreeter } from './fixtures/load';
import { startServer } from './fixtures/real-server';

const Greeter = loadGreeter({ defaults: true });
const greeter = mockService(Greeter);
const { status, Metadata } = grpc;

const ada = { name: 'Ada' };
const hello = ({ name }) => ({ message: `Hello ${name}` });
const never = () => new Promise(() => {});
const fail = (error) => () => Promise.reject(error);
const soon = () => Date.now() + 150;
const numbered = (length) => Array.from({ length }, (_, count) => ({ count }));
const big = 'x'.repeat(4 * 1024 * 1024);

function metadataOf(fields, options) {
  const metadata = new Metadata(options);
  for (const [key, value] of fields) metadata.add(key, value);
  return metadata;
}

const custom = (metadata) =>
  Object.entries(metadata.toJSON()).filter(([key]) => key.startsWith('x-'));

// These two go on to say how long the call took, and what the socket reported.
const fixedPart = (details) => /^(Deadline exceeded|No connection established)/.exec(details)?.[0];

/** Starts a call, and notes all that happens to it, in order. `done` waits for its status. */
function observe(world, method, ...args) {
  const note = (...event) => world.events.push(event);
  const noteStatus = (name) => (ending) =>
    note(name, ending.code, fixedPart(ending.details) ?? ending.details, custom(ending.metadata));
  const streams = world.client[method].responseStream;
  const callback = (error, response) =>
    error ? noteStatus('callback')(error) : note('callback', response);
  const call = world.client[method](...args, ...(streams ? [] : [callback]));
  call.on('metadata', (headers) => note('metadata', custom(headers)));
  call.on('status', noteStatus('status'));
  call.on('error', noteStatus('error'));
  if (streams && !world.isPaused) call.on('data', (response) => note('data', response));
  call.on('end', () => note('end'));
  call.done = new Promise((resolve) => call.on('status', resolve)).then(() => sleep(2));
  return call;
}

const next = (call, event) => new Promise((resolve) => call.once(event, resolve));

/** A scenario of one call to one handler. */
const simple =
  (method, handler, ...args) =>
  (world) => {
    world.handle(method, handler);
    return observe(world, method, ...args).done;
  };
const unary = (handler, ...args) => simple('sayHello', handler, ada, ...args);
const listing = (handler, ...args) => simple('listReplies', handler, ada, ...args);

const writing = (method, handler, requests) => (world) => {
  world.handle(method, handler);
  const call = observe(world, method);
  for (const request of requests) call.write(request);
  return call.end().done;
};

async function* echo(requests) {
  for await (const request of requests) yield hello(request);
}

function logging(world) {
  const pass = (name) => (value, next) => (world.events.push([name]), next(value));
  return (options, nextCall) =>
    new grpc.InterceptingCall(nextCall(options), {
      start(metadata, _listener, next) {
        metadata.set('x-token', 'secret');
        next(metadata, {
          onReceiveMetadata: pass('sees headers'),
          onReceiveMessage: pass('sees a response'),
          onReceiveStatus: pass('sees the status'),
        });
      },
      sendMessage: (request, next) => next({ name: request.name.toUpperCase() }),
    });
}

const showMetadata = (request, { metadata }) => ({
  message: `${request.name} ${JSON.stringify(custom(metadata))}`,
});

const generating = (generate) => ({
  credentials: grpc.credentials.createFromMetadataGenerator(generate),
});

const { OK, CANCELLED, UNKNOWN, DEADLINE_EXCEEDED, NOT_FOUND, RESOURCE_EXHAUSTED } = status;
const { ABORTED, UNIMPLEMENTED, INTERNAL, UNAVAILABLE } = status;

/** A title, the last status, what to do, and the client's options. `failsTest` is what only the fake adds. */
const scenarios = [
  ['a unary call', OK, unary(hello)],
  ['an empty request and response', OK, simple('sayHello', () => ({}), {})],
  ['a status', NOT_FOUND, unary(fail({ code: NOT_FOUND, details: 'no such usér, 100%' }))],
  ['a status with no details', NOT_FOUND, unary(fail({ code: NOT_FOUND }))],
  ['an Error with a code', ABORTED, unary(fail(Object.assign(new Error('busy'), { code: 10 })))],
  ['an Error', UNKNOWN, unary(fail(new Error('boom')))],
  ['a system error', UNKNOWN, unary(fail(Object.assign(new Error('gone'), { code: 'EPIPE' })))],
  [
    'a status with trailers',
    ABORTED,
    unary(fail({ code: ABORTED, metadata: metadataOf([['x-why', 'busy']]) })),
  ],
  [
    'headers and trailers',
    OK,
    unary((request, { sendHeaders, setTrailers }) => {
      sendHeaders({ 'x-first': '1', 'x-raw-bin': Buffer.from([0, 255]) });
      sendHeaders({ 'x-late': '2' });
      setTrailers({ 'x-cost': '3' });
      return hello(request);
    }),
  ],
  [
    'headers and trailers around an error',
    ABORTED,
    unary((_request, { sendHeaders, setTrailers }) => {
      sendHeaders({ 'x-first': '1' });
      setTrailers({ 'x-cost': '3' });
      throw { code: ABORTED, details: 'busy' };
    }),
  ],
  [
    'repeated and binary metadata',
    OK,
    unary(
      showMetadata,
      metadataOf([
        ['X-Tag', 'a'],
        ['x-tag', 'b'],
        ['x-raw-bin', Buffer.from([1])],
        ['x-raw-bin', Buffer.from([2, 3])],
      ]),
    ),
  ],
  [
    'call credentials',
    OK,
    unary(
      showMetadata,
      generating(({ service_url }, done) => done(null, metadataOf([['x-for', service_url]]))),
    ),
  ],
  [
    'call credentials that fail',
    UNKNOWN,
    unary(
      hello,
      generating((_, done) => done(new Error('expired'))),
    ),
  ],
  [
    'call credentials that fail with a status of the application',
    INTERNAL,
    unary(
      hello,
      generating((_, done) => done(Object.assign(new Error('who'), { code: NOT_FOUND }))),
    ),
  ],
  [
    'two authorizations',
    INTERNAL,
    unary(
      hello,
      metadataOf([
        ['authorization', 'a'],
        ['authorization', 'b'],
      ]),
    ),
  ],
  ['an interceptor', OK, (world) => unary(showMetadata, { interceptors: [logging(world)] })(world)],
  [
    'an interceptor of a stream',
    OK,
    (world) => listing(() => numbered(2), { interceptors: [logging(world)] })(world),
  ],
  ['a request that cannot be encoded', INTERNAL, simple('saveUser', hello, { home: 3 })],
  [
    'a response that cannot be encoded',
    INTERNAL,
    simple('saveUser', () => ({ home: 3 }), {}),
    { failsTest: /cannot send/ },
  ],
  ['no response', INTERNAL, unary(() => undefined), { failsTest: /undefined is not a message/ }],
  [
    'a method that the server lacks',
    UNIMPLEMENTED,
    (world) => {
      const { SayHello } = Greeter.service;
      const Other = grpc.makeClientConstructor({ ask: { ...SayHello, path: '/demo.Other/Ask' } });
      const client = new Other('', null, { channelOverride: world.client.getChannel() });
      return observe({ ...world, client }, 'ask', ada).done;
    },
    { failsTest: /has no mock/ },
  ],
  ['a response past the default limit', RESOURCE_EXHAUSTED, unary(() => ({ message: big }))],
  [
    "a response past the client's limit",
    RESOURCE_EXHAUSTED,
    unary(hello),
    { 'grpc.max_receive_message_length': 5 },
  ],
  [
    'a large response with no limit',
    OK,
    async (world) => {
      world.handle('sayHello', () => ({ message: big }));
      world.events.push(['length', (await ask(world.client, 'sayHello', ada)).message.length]);
      await unary(hello)(world);
    },
    { 'grpc.max_receive_message_length': -1 },
  ],
  [
    "a request past the client's limit",
    RESOURCE_EXHAUSTED,
    unary(hello),
    { 'grpc.max_send_message_length': 2 },
  ],
  [
    "a request past the server's limit",
    RESOURCE_EXHAUSTED,
    simple('sayHello', hello, { name: big }),
  ],
  ['a deadline', DEADLINE_EXCEEDED, (world) => unary(never, { deadline: soon() })(world)],
  ['a deadline in the past', DEADLINE_EXCEEDED, unary(hello, { deadline: new Date(0) })],
  [
    'a deadline that is met',
    OK,
    (world) => {
      const deadline = Date.now() + 60_000;
      const check = (_, context) => ({ count: Math.round((context.deadline - deadline) / 10_000) });
      return unary(check, { deadline })(world);
    },
  ],
  [
    "a parent's deadline",
    DEADLINE_EXCEEDED,
    (world) =>
      unary(never, { parent: Object.assign(new EventEmitter(), { getDeadline: soon }) })(world),
  ],
  [
    "a parent's cancellation",
    CANCELLED,
    (world) => {
      const parent = Object.assign(new EventEmitter(), { getDeadline: () => Infinity });
      return unary(() => (parent.emit('cancelled'), never()), { parent })(world);
    },
  ],
  [
    'a cancellation at once',
    CANCELLED,
    (world) => {
      world.handle('sayHello', (request) => (world.events.push(['handled']), hello(request)));
      const call = observe(world, 'sayHello', ada);
      call.cancel();
      return call.done;
    },
  ],
  [
    'a cancellation, which the handler sees',
    CANCELLED,
    async (world) => {
      const aborted = new Promise((resolve) => {
        world.handle('sayHello', (_request, { signal }) => {
          signal.addEventListener('abort', resolve);
          call.cancel();
          return never();
        });
      });
      const call = observe(world, 'sayHello', ada);
      await Promise.all([aborted, call.done]);
    },
  ],
  ['a server stream', OK, listing(() => numbered(3))],
  ['an empty server stream', OK, listing(() => [])],
  ['a long server stream', OK, listing(() => numbered(300))],
  [
    'a server stream that fails at once',
    NOT_FOUND,
    listing(fail({ code: NOT_FOUND, details: 'none' })),
  ],
  [
    'a server stream that fails after data',
    ABORTED,
    listing(async function* () {
      yield* numbered(2);
      await sleep(20);
      throw { code: ABORTED, details: 'enough' };
    }),
  ],
  [
    'a server stream that fails while no one reads',
    ABORTED,
    (world) =>
      listing(function* () {
        yield* numbered(2);
        throw { code: ABORTED, details: 'enough' };
      })({ ...world, isPaused: true }),
  ],
  [
    'a server stream whose status waits for a late reader',
    OK,
    async (world) => {
      world.handle('listReplies', () => numbered(1));
      const call = observe({ ...world, isPaused: true }, 'listReplies', ada);
      await next(call, 'metadata');
      await sleep(20);
      world.events.push(['reads']);
      await call.on('data', (response) => world.events.push(['data', response])).done;
    },
  ],
  [
    'a server stream with trailers',
    OK,
    listing((_request, { setTrailers }) => (setTrailers({ 'x-total': '1' }), numbered(1))),
  ],
  [
    'a server stream that is cancelled',
    CANCELLED,
    async (world) => {
      world.handle('listReplies', async function* () {
        yield* numbered(1);
        await never();
      });
      const call = observe(world, 'listReplies', ada);
      await call.on('data', () => call.cancel()).done;
    },
  ],
  [
    'a client stream',
    OK,
    writing('upload', (all) => ({ message: JSON.stringify(all) }), numbered(40)),
  ],
  ['an empty client stream', OK, writing('upload', (all) => ({ count: all.length }), [])],
  [
    'a client stream that fails',
    ABORTED,
    writing('upload', fail({ code: ABORTED, details: 'full' }), [ada]),
  ],
  [
    'a client stream that is cancelled',
    CANCELLED,
    async (world) => {
      world.handle('upload', never);
      const call = observe(world, 'upload');
      call.write(ada, () => call.cancel());
      await call.done;
    },
  ],
  ['a stream both ways', OK, writing('chat', echo, [ada, { name: 'Bob' }])],
  [
    'a conversation',
    OK,
    async (world) => {
      world.handle('chat', echo);
      const call = observe(world, 'chat');
      for (const name of ['Ada', 'Bob']) {
        world.events.push(['writes', name]);
        call.write({ name });
        await next(call, 'data');
      }
      await call.end().done;
    },
  ],
  ['a stream both ways that the server ends', OK, simple('chat', () => numbered(2))],
  [
    'a stream both ways that passes its deadline',
    DEADLINE_EXCEEDED,
    (world) => simple('chat', echo, { deadline: soon() })(world),
  ],
  ['a server that is down', UNAVAILABLE, (world) => (world.down(), unary(hello)(world))],
  [
    'a server that goes down during a stream',
    UNAVAILABLE,
    async (world) => {
      world.handle('chat', echo);
      const call = observe(world, 'chat');
      call.write(ada);
      await next(call, 'data');
      world.down();
      await call.done;
    },
  ],
  [
    'a call that waits for ready',
    OK,
    async (world) => {
      world.down();
      const done = unary(hello, metadataOf([], { waitForReady: true }))(world);
      await sleep(30);
      world.events.push(['up']);
      world.up();
      await done;
    },
  ],
  [
    'a call that waits for ready in vain',
    DEADLINE_EXCEEDED,
    (world) => (
      world.down(),
      unary(hello, metadataOf([], { waitForReady: true }), { deadline: soon() })(world)
    ),
  ],
  [
    'waitForReady',
    OK,
    async (world) => {
      const ready = async (deadline) => {
        const error = await new Promise((resolve) => world.client.waitForReady(deadline, resolve));
        world.events.push(['ready', error?.message]);
      };
      world.down();
      await ready(soon());
      await Promise.all([ready(Infinity), sleep(20).then(world.up)]);
      await unary(hello)(world);
    },
  ],
  [
    'a close in the tick of the call',
    UNAVAILABLE,
    async (world) => {
      const done = unary(hello)(world);
      world.client.close();
      await done;
    },
  ],
  [
    'a close during a call, and a call after it',
    OK,
    async (world) => {
      await unary((request) => sleep(5).then(() => (world.client.close(), hello(request))))(world);
      world.events.push(['state', world.client.getChannel().getConnectivityState(false)]);
      await ask(world.client, 'sayHello', ada).catch(({ message }) => world.events.push([message]));
    },
  ],
];

let server;
beforeAll(async () => (server = await startServer(Greeter.service)));
afterAll(() => server.stop());

const fake = {
  options: channelOptions,
  handle: (method, handler) => mock(greeter[method]).does(handler),
  down,
  up,
};

async function play(scenario, side, options, events) {
  const insecure = grpc.credentials.createInsecure();
  const client = new Greeter(server.address, insecure, { ...side.options, ...options });
  try {
    await scenario({ ...side, client, events });
  } finally {
    client.close();
    side.up();
  }
}

for (const [title, code, scenario, { failsTest, ...options } = {}] of scenarios) {
  test(title, async () => {
    const real = [];
    const faked = [];
    await play(scenario, server, options, real);
    const playing = withMocks(() => play(scenario, fake, options, faked));
    await (failsTest ? expect(playing).rejects.toThrow(failsTest) : playing);

    expect(real.findLast(([name]) => name === 'status')[1]).toBe(code);
    expect(faked).toEqual(real);
  });
}

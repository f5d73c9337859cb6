// Which test a call belongs to, when tests share a client.
import { once } from 'node:events';
import { createServer } from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';
import { connectivityState, credentials, Metadata, status } from '@grpc/grpc-js';
import { channelOptions, down, interceptClients, mockService, up } from 'mockery/grpc';
import { any, calls, expectCall, given, mockOf, withMocks } from 'mockery/macro';
import { createChannel, createClient, waitForChannelReady } from 'nice-grpc';
import { ask, loadGreeter } from './fixtures/load';

const Greeter = loadGreeter();
const greeter = mockService(Greeter);
const insecure = credentials.createInsecure();
const client = new Greeter('greeter', insecure, channelOptions);

/** Gives a function that waits until `count` tests have called it. */
function barrier(count) {
  let open;
  const opened = new Promise((resolve) => (open = resolve));
  return () => (--count === 0 && open(), opened);
}

describe('concurrent tests that share a client', () => {
  const names = ['Ada', 'Bob', 'Cy', 'Di'];
  const local = mockOf();
  const [stubbed, answering] = [barrier(names.length), barrier(names.length)];

  test.concurrent.each(names)('%s sees only its own stubs and calls', async (name) => {
    given(local.owner()).returns(name);
    // One promise sets every test's answers off, from the context of the last to come.
    expectCall(greeter.sayHello({ name: 'same' })).does(async () => {
      await answering();
      return { message: local.owner() };
    });
    expectCall(greeter.chat(any)).does(async function* (requests) {
      for await (const { count } of requests) yield { message: `${local.owner()} ${count}` };
    });
    await stubbed();

    const seen = [];
    const note = (event) => (value) => seen.push([event, local.owner(), value?.message]);
    const chat = client.chat();
    for (const event of ['metadata', 'data', 'status', 'end']) chat.on(event, note(event));
    client.sayHello({ name: 'same' }, (_error, reply) => {
      note('callback')(reply);
      chat.end({ count: 1 });
    });
    await once(chat, 'end');

    expect(seen).toEqual([
      ['callback', name, name],
      ['metadata', name, undefined],
      ['data', name, `${name} 1`],
      ['status', name, undefined],
      ['end', name, undefined],
    ]);
    expect(calls(greeter.sayHello)).toHaveLength(1);
  });
});

describe('down() in one concurrent test', () => {
  const [opened, wentDown, checked] = [barrier(2), barrier(2), barrier(2)];

  async function openChat() {
    given(greeter.sayHello(any)).returns({ count: 1 });
    given(greeter.chat(any)).does(async function* (requests) {
      for await (const { count } of requests) yield { count };
    });
    const chat = client.chat();
    const ended = new Promise((resolve) => chat.on('error', () => {}).on('status', resolve));
    await opened();
    return [chat.resume(), ended];
  }

  test.concurrent('fails its own calls, open and new', async () => {
    const [, ended] = await openChat();
    down();
    await wentDown();

    expect((await ended).code).toBe(status.UNAVAILABLE);
    await expect(ask(client, 'sayHello', {})).rejects.toMatchObject({ code: status.UNAVAILABLE });
    expect(client.getChannel().getConnectivityState()).toBe(connectivityState.TRANSIENT_FAILURE);
    expect(calls(greeter.sayHello)).toEqual([]);
    await checked();
  });

  test.concurrent("leaves the other's alone", async () => {
    const [chat, ended] = await openChat();
    await wentDown();

    expect(await ask(client, 'sayHello', {})).toEqual({ count: 1 });
    expect(client.getChannel().getConnectivityState()).toBe(connectivityState.READY);
    chat.end();
    expect((await ended).code).toBe(status.OK);
    await checked();
  });
});

describe('down() in beforeAll', () => {
  const [waiting, isUp] = [barrier(2), barrier(2)];
  const whenReady = () => ask(client, 'sayHello', {}, new Metadata({ waitForReady: true }));
  beforeAll(() => {
    down();
    given(greeter.sayHello(any)).returns({ count: 1 });
  });

  test.concurrent('ends for a test that calls up()', async () => {
    const reply = whenReady();
    await waiting();
    up();

    expect(await reply).toEqual({ count: 1 });
    await isUp();
  });

  test.concurrent('goes on for a test that does not', async () => {
    const reply = whenReady();
    await waiting();
    await isUp();

    expect(await Promise.race([reply, sleep(5, 'waiting')])).toBe('waiting');
  });
});

describe('a client with a real channel', () => {
  // It points at a server that counts its connections and hangs up.
  let connections = 0;
  let address;
  const server = createServer((socket) => (connections++, socket.destroy()));
  const options = { 'grpc.enable_http_proxy': 0, 'grpc.use_local_subchannel_pool': 1 };
  beforeAll(async () => {
    await once(server.listen(0, '127.0.0.1'), 'listening');
    address = `127.0.0.1:${server.address().port}`;
    given(greeter.sayHello(any)).returns({ message: 'stubbed' });
  });
  beforeEach(() => void (connections = 0));
  afterAll(() => void server.close());

  test('reaches the stubs while interceptClients() lasts, and the network after it', async () => {
    const early = new Greeter(address, insecure, options);
    await withMocks(async () => {
      interceptClients();
      const late = new Greeter(address, insecure, {
        ...options,
        'grpc.max_receive_message_length': 1,
      });

      await ask(early, 'waitForReady', Infinity);
      expect(await ask(early, 'sayHello', {})).toEqual({ message: 'stubbed' });
      await expect(ask(late, 'sayHello', {})).rejects.toThrow('larger than max');
      late.close();
      await expect(ask(late, 'sayHello', {})).rejects.toThrow('Channel has been shut down');
    });
    expect(connections).toBe(0);

    await expect(ask(early, 'sayHello', {})).rejects.toMatchObject({ code: status.UNAVAILABLE });
    early.close();
    expect(connections).toBeGreaterThan(0);
  });

  test('is intercepted when it comes from a copy of grpc-js that was loaded again', async () => {
    jest.resetModules();
    interceptClients();
    const Again = require('./fixtures/load').loadGreeter();
    const again = new Again(
      address,
      require('@grpc/grpc-js').credentials.createInsecure(),
      options,
    );

    expect(await ask(again, 'sayHello', {})).toEqual({ message: 'stubbed' });
    expect(connections).toBe(0);
  });

  test("is faked by channelOptions in nice-grpc's createChannel", async () => {
    const channel = createChannel(address, undefined, { ...options, ...channelOptions });
    await waitForChannelReady(channel, new Date(Date.now() + 5000));

    expect(await createClient(Greeter.service, channel).SayHello({})).toEqual({
      message: 'stubbed',
    });
    expect(connections).toBe(0);
  });
});

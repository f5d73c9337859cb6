// The verbs of the DSL on a gRPC service, with each kind of client.
import { setTimeout as sleep } from 'node:timers/promises';
import { credentials, Metadata, status } from '@grpc/grpc-js';
import { channelOptions, mockService } from 'mockery/grpc';
import {
  any,
  assertCalled,
  assertCalledInOrder,
  calls,
  expectCall,
  given,
  mock,
  mockOf,
  refuteCalled,
  reset,
  same,
  stubWith,
  verify,
  withMocks,
} from 'mockery/macro';
import { createClient, ServerError, Status } from 'nice-grpc';
import { GreeterClient, GreeterDefinition, GreeterService } from './fixtures/greeter.generated';
import { ask, loadGreeter } from './fixtures/load';

const insecure = credentials.createInsecure();
const ada = { name: 'Ada', count: 0 };
const bob = { name: 'Bob', count: 0 };
const never = () => new Promise(() => {});

async function collect(stream) {
  const messages = [];
  for await (const { message } of stream) messages.push(message);
  return messages;
}

/** A grpc-js client, with the interface of a nice-grpc one. */
function promising(Client) {
  const client = new Client('greeter', insecure, channelOptions);
  async function write(call, requests) {
    for await (const request of requests) call.write(request);
    call.end();
  }
  return {
    sayHello: (request) => ask(client, 'sayHello', request),
    listReplies: (request) => client.listReplies(request),
    upload: (requests) => ask({ upload: (done) => write(client.upload(done), requests) }, 'upload'),
    chat(requests) {
      const call = client.chat();
      write(call, requests);
      return call;
    },
  };
}

async function* streamOf(...messages) {
  yield* messages;
}

const Loaded = loadGreeter();
const channel = channelOptions.channelFactoryOverride('greeter', insecure, {});

describe.each([
  ['a proto-loader class', Loaded, promising(Loaded)],
  ['a proto-loader definition', Loaded.service, promising(Loaded)],
  ['a ts-proto class', GreeterClient, promising(GreeterClient)],
  ['a ts-proto definition', GreeterService, promising(GreeterClient)],
  [
    'a generic definition and nice-grpc',
    GreeterDefinition,
    createClient(GreeterDefinition, channel),
  ],
])('%s', (_title, service, client) => {
  test('serves all four kinds of call', async () => {
    const greeter = mockService(service);
    expectCall(greeter.sayHello({ name: 'Ada' })).returns({ message: 'Hello' });
    expectCall(greeter.listReplies({ name: 'Bob' })).returns([{ message: 'a' }, { message: 'b' }]);
    expectCall(greeter.upload([{ name: 'Ada' }, { name: any }])).resolves({ count: 2 });
    expectCall(greeter.chat(any)).does(async function* (requests) {
      for await (const { name } of requests) yield { message: name };
    });

    expect(await client.sayHello(ada)).toMatchObject({ message: 'Hello' });
    expect(await collect(client.listReplies(bob))).toEqual(['a', 'b']);
    expect(await client.upload(streamOf(ada, bob))).toMatchObject({ count: 2 });
    expect(await collect(client.chat(streamOf(ada, bob)))).toEqual(['Ada', 'Bob']);
    assertCalledInOrder(greeter.sayHello(ada), greeter.upload([ada, ...any]), greeter.chat(any));
  });

  test('fails a call with a status', async () => {
    const greeter = mockService(service);
    given(greeter.sayHello(ada)).throws({ code: status.NOT_FOUND, details: 'no such user' });
    given(greeter.listReplies(any)).rejects(new ServerError(Status.ABORTED, 'busy'));

    await expect(client.sayHello(ada)).rejects.toMatchObject({ code: 5, details: 'no such user' });
    await expect(collect(client.listReplies(ada))).rejects.toMatchObject({
      code: 10,
      details: 'busy',
    });
  });
});

test("a method of proto-loader's goes by both of its names", async () => {
  const greeter = mockService(Loaded);
  given(greeter.SayHello(any)).returns({});
  await createClient(Loaded.service, channel).SayHello(ada);

  assertCalled(greeter.sayHello(ada));
});

describe('a service', () => {
  const client = new GreeterClient('greeter', insecure, channelOptions);
  let greeter;
  beforeAll(() => void (greeter = mockService(GreeterClient)));

  test('has a call on record as soon as it is made, and answers later', async () => {
    given(greeter.sayHello(any)).returnsInOrder({ count: 1 }, { count: 2 });
    const counts = [];
    for (const request of [ada, bob])
      client.sayHello(request, (_, { count }) => counts.push(count));

    expect(calls(greeter.sayHello)).toEqual([[ada], [bob]]);
    expect(counts).toEqual([]);
    await sleep(0);
    expect(counts).toEqual([1, 2]);
  });

  test('answers with nothing if no outcome is chosen', async () => {
    given(greeter.sayHello(any));
    given(greeter.listReplies(any));

    expect(await ask(client, 'sayHello', ada)).toEqual({ message: '', count: 0 });
    expect(await collect(client.listReplies(ada))).toEqual([]);
  });

  test('is one target, however often it is mocked', async () => {
    const other = mockService(GreeterService);
    given(other.sayHello(any)).returns({});
    await ask(client, 'sayHello', ada);

    assertCalled(greeter.sayHello(ada));
  });

  test('works with stubWith, verify and reset', async () => {
    stubWith(greeter, { sayHello: ({ name }) => ({ message: name }) });
    expect(await ask(client, 'sayHello', ada)).toMatchObject({ message: 'Ada' });
    expectCall(greeter.upload(any));
    expect(() => verify(greeter)).toThrow(/greeter\.upload/);

    reset(greeter);
    refuteCalled(greeter.sayHello);
  });

  test('adds the call credentials of a secure channel', async () => {
    const token = credentials.createFromMetadataGenerator(({ service_url }, done) => {
      const metadata = new Metadata();
      metadata.set('authorization', service_url);
      done(null, metadata);
    });
    const secure = credentials.combineChannelCredentials(credentials.createSsl(), token);
    mock(greeter.sayHello).does((_, { metadata }) => ({
      message: metadata.get('authorization')[0],
    }));

    expect(
      await ask(new GreeterClient('dns:///localhost:0', secure, channelOptions), 'sayHello', ada),
    ).toMatchObject({ message: 'https://localhost/demo.Greeter' });
  });

  test('takes a large request from a client that is set up to send one', async () => {
    const options = { ...channelOptions, 'grpc.max_send_message_length': -1 };
    mock(greeter.sayHello).does(({ name }) => ({ count: name.length }));

    const request = { name: 'x'.repeat(5e6), count: 0 };
    expect(
      await ask(new GreeterClient('greeter', insecure, options), 'sayHello', request),
    ).toMatchObject({ count: 5e6 });
  });

  test('does not count a client stream that is cancelled', async () => {
    given(greeter.upload(any)).returns({});
    const ended = ask(
      {
        upload: (done) => {
          const call = client.upload(done);
          call.write(ada, () => call.cancel());
        },
      },
      'upload',
    );

    await expect(ended).rejects.toMatchObject({ code: status.CANCELLED });
    refuteCalled(greeter.upload);
  });

  test('lets timers fire during an endless stream, and stops its source', async () => {
    const source = mockOf();
    expectCall(source.close());
    given(greeter.listReplies(any)).does(function* () {
      try {
        for (;;) yield {};
      } finally {
        source.close();
      }
    });

    const stream = client.listReplies(ada, { deadline: Date.now() + 20 });
    await expect(collect(stream)).rejects.toMatchObject({ code: status.DEADLINE_EXCEEDED });
  });

  test('holds a source back while no one reads', async () => {
    let made = 0;
    given(greeter.listReplies(any)).does(function* () {
      for (;;) yield { count: made++ };
    });

    client.listReplies(ada);
    await sleep(10);
    expect(made).toBeGreaterThan(0);
    expect(made).toBeLessThan(100);
  });

  test('aborts the handler of a call that outlasts its test, and tells the client nothing', async () => {
    const events = [];
    await withMocks(async () => {
      given(greeter.sayHello(any)).does((_, { signal }) => {
        signal.onabort = () => events.push('aborted');
        return never();
      });
      client.sayHello(ada, { deadline: Date.now() + 30 }, () => events.push('callback'));
      await new Promise((resolve) => process.nextTick(resolve));
    });

    await sleep(60);
    expect(events).toEqual(['aborted']);
  });

  describe('under fake timers', () => {
    beforeEach(() => void jest.useFakeTimers());
    afterEach(() => void jest.useRealTimers());

    test('answers with no time passing', async () => {
      const nice = createClient(GreeterDefinition, channel);
      given(greeter.sayHello(any)).returns({ count: 1 });
      given(greeter.listReplies(any)).returns(new Array(12_000).fill({ message: 'a' }));
      given(greeter.upload(any)).does((requests) => ({ count: requests.length }));
      given(greeter.chat(any)).throws({ code: status.ABORTED });

      expect(await ask(client, 'sayHello', ada, { deadline: Date.now() + 5 })).toMatchObject({
        count: 1,
      });
      expect(await collect(client.listReplies(ada))).toHaveLength(12_000);
      expect(await nice.upload(streamOf(ada, bob))).toMatchObject({ count: 2 });
      await expect(collect(client.chat())).rejects.toMatchObject({ code: status.ABORTED });
      expect(jest.getTimerCount()).toBe(0);
    });

    test('passes a deadline when the clock does', async () => {
      given(greeter.sayHello(any)).does(never);
      const callback = jest.fn();
      client.sayHello(ada, { deadline: Date.now() + 60_000 }, callback);

      await jest.advanceTimersByTimeAsync(59_999);
      expect(callback).not.toHaveBeenCalled();
      await jest.advanceTimersByTimeAsync(1);
      expect(callback.mock.calls[0][0].details).toBe('Deadline exceeded after 60.000s');
    });
  });

  test.each([
    ['a method that it lacks', () => given(greeter.sayHelo(any)), /Did you mean sayHello\?/],
    ['no request', () => refuteCalled(greeter.sayHello()), /one argument/],
    ['metadata in a pattern', () => refuteCalled(greeter.sayHello(any, any)), /one argument/],
    ['one message for a client stream', () => refuteCalled(greeter.upload(ada)), /as an array/],
    ['a typo in a client stream', () => refuteCalled(greeter.upload([{ nam: 'A' }])), /dropped/],
    ['requests for a stream both ways', () => refuteCalled(greeter.chat([ada])), /when it opens/],
    ['a reference', () => refuteCalled(greeter.sayHello(same(ada))), /receives a copy/],
    ['one message for a server stream', () => mock(greeter.listReplies).returns({}), /iterable/],
    ['a typo in a server stream', () => mock(greeter.listReplies).returns([{ m: 1 }]), /dropped/],
    ['an original', () => mock(greeter.sayHello).callsOriginal(), /no original/],
    ['a status by name', () => mock(greeter.sayHello).throws({ code: 'NOT_FOUND' }), /a number/],
    ['a bare code', () => mock(greeter.sayHello).rejects(status.NOT_FOUND), /a number/],
    ['a client for its class', () => mockService(client), /pass its class/],
    ['a package for a service', () => mockService({ Greeter: Loaded }), /This is neither/],
    ['a service that is not there', () => mockService(undefined), /This is undefined/],
  ])('rejects %s', (_title, misuse, message) => {
    expect(misuse).toThrow(message);
  });
});

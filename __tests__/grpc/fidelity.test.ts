/* eslint-disable @typescript-eslint/no-explicit-any -- services and messages that are loaded at run time have no types */
// What the generated tests do not reach: withdrawn calls, loose patterns and later copies of grpc-js.
import { join } from 'node:path';
import { credentials, loadPackageDefinition, makeClientConstructor, Metadata } from '@grpc/grpc-js';
import { loadSync } from '@grpc/proto-loader';
import { Api, Method } from 'google-protobuf/google/protobuf/api_pb';
import { channelOptions, interceptClients, mockService } from 'mockery/grpc';
import { any, assertCalled, calls, capture, expectCall, given, refuteCalled } from 'mockery/macro';
import { MirrorClient } from './fixtures/kinds.generated/kinds';
import { ask, loadGreeter } from './fixtures/load';
import { startServer } from './fixtures/real-server';

const connect = (Client: any) =>
  new Client('127.0.0.1:0', credentials.createInsecure(), channelOptions);
const load = (file: string, options = {}): any =>
  loadPackageDefinition(loadSync(join(__dirname, 'fixtures', file), options));

const Greeter = loadGreeter();
const greeter = mockService(Greeter);

describe('a call that never leaves', () => {
  function unsent(name: string): Promise<unknown> {
    const client = connect(Greeter);
    const code = ask(client, 'sayHello', { name }).catch((error: any) => error.code);
    client.close();
    return code;
  }

  test('needs no stub', async () => {
    expect(await unsent('Ada')).toBe(14);
    refuteCalled(greeter.sayHello);
  });

  test('uses up nothing, and no capture keeps it', async () => {
    const name = capture();
    expectCall(greeter.sayHello({ name })).returns({ count: 1 });
    given(greeter.sayHello(any)).once().returns({ count: 2 });
    given(greeter.sayHello(any)).returnsInOrder({ count: 3 });
    const client = connect(Greeter);

    for (const count of [1, 2, 3]) {
      await unsent('Bob');
      expect(await ask(client, 'sayHello', { name: 'Ada' })).toEqual({ count });
    }
    expect(name.values).toEqual(['Ada']);
  });

  test('leaves its answer to a call that was made after it', async () => {
    expectCall(greeter.sayHello(any)).returns({ count: 1 });
    const client = connect(Greeter);
    const first = client.sayHello({ name: 'Bob' }, () => {});
    const second = ask(client, 'sayHello', { name: 'Ada' });
    first.cancel();

    expect(await second).toEqual({ count: 1 });
    expect(calls(greeter.sayHello)).toEqual([[{ name: 'Ada' }]]);
  });

  test('fails at once if its metadata can never be sent and it has no deadline', async () => {
    const metadata = new Metadata();
    metadata.set('connection', 'keep-alive');

    await expect(ask(connect(Greeter), 'sayHello', {}, metadata)).rejects.toThrow(/"connection"/);
    refuteCalled(greeter.sayHello);
  });
});

test('each field of proto2 has presence', async () => {
  const { Legacy } = load('legacy.proto');
  const legacy = mockService(Legacy);
  given(legacy.save(any));
  await ask(connect(Legacy), 'save', {});

  assertCalled(legacy.save({}));
  refuteCalled(legacy.save({ active: false }));
  refuteCalled(legacy.save({ tries: 0, ...any }));
});

describe('a loose pattern', () => {
  const packed = { '@type': 'type.googleapis.com/kinds.Leaf', text: 'a' };
  async function sent(Client: any, request: object): Promise<any> {
    const mirror = mockService(Client);
    given(mirror.reflect(any));
    await ask(connect(Client), 'reflect', request);
    return mirror;
  }

  test('finds a 64-bit key, and tells an empty list from one of matchers', async () => {
    const mirror = await sent(load('kinds.proto', { defaults: true }).kinds.Mirror, {
      byInt64: { '-5': { text: 'a' } },
    });

    assertCalled(mirror.reflect({ byInt64: { '-5': any } }));
    assertCalled(mirror.reflect({ byInt64: { '-5': { text: any } }, larges: [...any] }));
    refuteCalled(mirror.reflect({ byInt64: { 5: any } }));
    refuteCalled(mirror.reflect({ byInt64: any, larges: [any] }));
  });

  test("reaches into ts-proto's Maps", async () => {
    const blank = MirrorClient.service.reflect.requestDeserialize(Buffer.alloc(0));
    const mirror = await sent(MirrorClient, { ...blank, byInt64: new Map([[5n, { text: 'a' }]]) });

    assertCalled(mirror.reflect({ byInt64: new Map([[5n, any]]) }));
    assertCalled(mirror.reflect({ byInt64: new Map([[5n, { text: any }]]) }));
    refuteCalled(mirror.reflect({ byInt64: new Map([[6n, any]]) }));
  });

  test('reaches into an Any that the codec unpacks', async () => {
    const mirror = await sent(load('kinds.proto', { json: true }).kinds.Mirror, { packed });

    assertCalled(mirror.reflect({ packed: { ...packed, text: any } }));
    refuteCalled(mirror.reflect({ packed: { ...packed, rank: 0, ...any } }));
  });

  test.each([
    [{ ...packed, text: expect.any(String) }, /cannot be matched in part/],
    [{ ...packed, txet: 'a' }, /packed\.txet: 'a' is dropped/],
    [{ '@type': 'kinds.Laef' }, /@type: 'kinds.Laef' is dropped/],
  ])('is an error in an Any that stays packed, as a typo is: %#', (written, message) => {
    const mirror = mockService(load('kinds.proto').kinds.Mirror);

    expect(() => refuteCalled(mirror.reflect({ packed: written }))).toThrow(message);
  });
});

test('a request of google-protobuf is matched as it was sent, and reported by field', async () => {
  const encode = (message: any) => Buffer.from(message.serializeBinary());
  const decode = (bytes: Buffer) => Api.deserializeBinary(new Uint8Array(bytes));
  const save = {
    path: '/Apis/Save',
    ...{ requestStream: false, requestSerialize: encode, requestDeserialize: decode },
    ...{ responseStream: false, responseSerialize: encode, responseDeserialize: decode },
  };
  const Apis = makeClientConstructor({ save }, 'Apis');
  const apis = mockService(Apis);
  const api = (name: string) => new Api().setMethodsList([new Method().setName(name)]);
  given(apis.save(any)).does((request: any) => (request.toObject(), request.setName('changed')));
  await ask(connect(Apis), 'save', api('a'));

  assertCalled(apis.save(api('a')));
  expect(() => assertCalled(apis.save(api('b')))).toThrow(/methodsList\[0\]\.name/);
});

test('interceptClients covers a copy of grpc-js that loads later', async () => {
  const server = await startServer(Greeter.service);
  server.handle('sayHello', () => ({ message: 'real' }));
  interceptClients();
  given(greeter.sayHello(any)).throws({ code: 5 });
  jest.resetModules();
  const grpc = require('@grpc/grpc-js');
  const Later = require('./fixtures/load').loadGreeter();
  const client = new Later(server.address, grpc.credentials.createInsecure(), server.options);

  const outcome = await ask(client, 'sayHello', {}).catch((error: unknown) => error);
  client.close();
  server.stop();

  expect(grpc.Metadata).not.toBe(Metadata);
  expect(outcome).toMatchObject({ code: 5 });
  expect(outcome.metadata).toBeInstanceOf(grpc.Metadata);
});

test('a matcher under a misspelt field is an error', () => {
  expect(() => refuteCalled(greeter.saveUser({ nmae: any }))).toThrow('nmae is no field');
  expect(() => refuteCalled(greeter.saveUser({ home: { ctiy: any } }))).toThrow('ctiy is no field');
});

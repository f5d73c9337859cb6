/* eslint-disable @typescript-eslint/no-explicit-any -- services and messages that are loaded at run time have no types */
// Generated messages go through a loopback server and through the fake, in each codec.
import { join } from 'node:path';
import { inspect } from 'node:util';
import { credentials, loadPackageDefinition, makeClientConstructor } from '@grpc/grpc-js';
import { loadSync } from '@grpc/proto-loader';
import fc from 'fast-check';
import { channelOptions, mockService } from 'mockery/grpc';
import { any, assertCalled, given, withMocks } from 'mockery/macro';
import { MirrorClient } from './fixtures/kinds.generated/kinds';
import { ask } from './fixtures/load';
import type { Fields } from './fixtures/messages';
import { googleProtobuf, pairs, protoLoader, tsProto } from './fixtures/messages';
import { startServer } from './fixtures/real-server';

type Message = Record<string, any>;

interface Codec {
  Client: any;
  fields: Fields;
  /** The message as a test writes it. */
  write?: (from: Message) => unknown;
  /** The message as the client takes it. */
  send?: (from: Message) => unknown;
  /** What a server can know of a request. */
  meaning?: (request: any) => unknown;
}

const load = (options: object): any =>
  (loadPackageDefinition(loadSync(join(__dirname, 'fixtures/kinds.proto'), options)) as any).kinds
    .Mirror;

// In proto3 a default that is sent means the same as none, which `defaults` shows.
const filled = load({ defaults: true, longs: String }).service.Reflect;

function loaded(options: object): Codec {
  return { Client: load(options), fields: protoLoader };
}

const blank = MirrorClient.service.reflect.requestDeserialize(Buffer.alloc(0));
const wholeLeaf = (leaf: Message) => ({ text: '', ...leaf });
const withValues = (entries: Iterable<[any, any]> = []) =>
  [...entries].map(([key, leaf]): [any, any] => [key, wholeLeaf(leaf)]);

function complete({ leaf, pick, lasts, packed, ...from }: Message): Message {
  return {
    ...{
      ...blank,
      ...from,
      leaf: leaf && wholeLeaf(leaf),
      leaves: (from.leaves ?? []).map(wholeLeaf),
    },
    pick: pick?.branch ? { ...pick, branch: wholeLeaf(pick.branch) } : pick,
    lasts: lasts && { seconds: 0n, nanos: 0, ...lasts },
    packed: packed && { typeUrl: '', value: Buffer.alloc(0), ...packed },
    byString: Object.fromEntries(withValues(Object.entries(from.byString ?? {}))),
    byBool: new Map(withValues(from.byBool)),
    byInt64: new Map(withValues(from.byInt64)),
  };
}

function google(name: string, [Type, fields, build]: (typeof googleProtobuf)[string]): Codec {
  const encode = (message: any) => Buffer.from(message.serializeBinary());
  const decode = (bytes: Buffer) => Type.deserializeBinary(new Uint8Array(bytes));
  const reflect = {
    ...{ path: `/google.Mirror/${name.replace(/\W/g, '')}`, requestType: Type, responseType: Type },
    ...{ requestStream: false, requestSerialize: encode, requestDeserialize: decode },
    ...{ responseStream: false, responseSerialize: encode, responseDeserialize: decode },
  };
  return {
    Client: makeClientConstructor({ reflect }, 'Mirror'),
    fields,
    write: build,
    send: build,
    meaning: (message) => [message.toObject(), [...message.serializeBinary()]],
  };
}

const codecs: Record<string, Codec> = {
  'proto-loader': loaded({}),
  'proto-loader with names': loaded({ longs: String, enums: String, bytes: String, oneofs: true }),
  'proto-loader with defaults': loaded({ defaults: true, oneofs: true, bytes: Array }),
  'proto-loader with JSON': loaded({ json: true, arrays: true, objects: true, longs: String }),
  'ts-proto': { Client: MirrorClient, fields: tsProto, send: complete },
  ...Object.fromEntries(
    Object.entries(googleProtobuf).map(([name, each]) => [
      `google-protobuf, ${name}`,
      google(name, each),
    ]),
  ),
};

const text = (value: unknown) => inspect(value, { depth: null, sorted: true });
const same = (value: any) => value;

describe.each(Object.entries(codecs))('%s', (name, codec) => {
  const { Client, fields, write = same, send = same, meaning = same } = codec;
  let server: any, real: any, fake: any;
  beforeAll(async () => {
    const [method] = Object.values<object>(Client.service);
    server = await startServer({ reflect: { ...method, originalName: 'reflect' } });
    real = new Client(server.address, credentials.createInsecure(), server.options);
    fake = new Client(server.address, credentials.createInsecure(), channelOptions);
  });
  afterAll(() => (real.close(), server.stop()));

  /** What the real server reads of a message, and what the client reads when it answers with it. */
  async function carried(message: Message) {
    let request: unknown;
    server.handle('reflect', (each: unknown) => ((request = each), send(message)));
    const response = await ask(real, 'reflect', send(message));
    return { request: text(meaning(request)), response: text(meaning(response)) };
  }

  function meaningOf(message: Message, request: string): string {
    if (!name.startsWith('proto-loader')) return request;
    const read = filled.requestDeserialize(filled.requestSerialize(message));
    // Unpacked, an Any is a message like any other.
    if (name.endsWith('JSON') && message.packed) read.packed = wholeLeaf(message.packed);
    return text(read);
  }

  test('delivers what a server does, and matches what a server cannot tell apart', async () => {
    const mirror = mockService(Client);
    const verdicts = new Set<boolean>();
    const property = fc.asyncProperty(pairs(fields), async ([sent, other]) => {
      const [seen, seenOther] = [await carried(sent), await carried(other)];
      const isAlike = meaningOf(sent, seen.request) === meaningOf(other, seenOther.request);
      verdicts.add(isAlike);
      await withMocks(async () => {
        given(mirror.reflect(any)).returns(write(sent));
        expect(text(meaning(await ask(fake, 'reflect', send(sent))))).toBe(seen.response);
        let request: unknown;
        given(mirror.reflect(any)).does((each: unknown) => ((request = each), write(other)));
        await ask(fake, 'reflect', send(sent));

        expect(text(meaning(request))).toBe(seen.request);
        assertCalled(mirror.reflect(write(sent)), { times: 2 });
        assertCalled(mirror.reflect(write(other)), { times: isAlike ? 2 : 0 });
      });
    });

    await fc.assert(property, { seed: 14, numRuns: Number(process.env.RUNS ?? 25) });
    expect(verdicts.size).toBe(2);
  });
});

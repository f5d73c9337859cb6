/* eslint-disable @typescript-eslint/no-explicit-any -- services and messages that are loaded at run time have no types */
// Generated metadata, and sequences of call, cancel, deadline and close, against a loopback server
// and against the fake.
import { setTimeout as sleep } from 'node:timers/promises';
import { credentials, Metadata } from '@grpc/grpc-js';
import fc from 'fast-check';
import { channelOptions, mockService } from 'mockery/grpc';
import { calls, mock, withMocks } from 'mockery/macro';
import { ask, loadGreeter } from './fixtures/load';
import { startServer } from './fixtures/real-server';

const Greeter = loadGreeter({ defaults: true });
const greeter = mockService(Greeter);
const numRuns = Number(process.env.RUNS ?? 40);

let server: any;
beforeAll(async () => (server = await startServer(Greeter.service)));
afterAll(() => server.stop());

type Play = (client: any, arrived: Map<string, unknown>) => Promise<unknown>;

/** Plays on the real server and on the fake. Each side gives its result, and the calls that arrived. */
async function onBoth(play: Play, options = {}): Promise<[real: unknown, fake: unknown]> {
  async function on(side: object, handle: (handler: any) => void) {
    const arrived = new Map<string, unknown>();
    handle(({ name }: any, { metadata }: any) => {
      arrived.set(name, { ...metadata.toJSON(), 'user-agent': undefined });
      return name.endsWith('hangs') ? new Promise(() => {}) : {};
    });
    const client = new Greeter(server.address, credentials.createInsecure(), {
      ...side,
      ...options,
    });
    try {
      return { result: await play(client, arrived), arrived };
    } finally {
      client.close();
    }
  }
  const real = await on(server.options, (handler) => server.handle('sayHello', handler));
  const fake = await withMocks(async () => {
    const seen = await on(channelOptions, (handler) => mock(greeter.sayHello).does(handler));
    expect(calls(greeter.sayHello).map(([{ name }]: any) => name)).toEqual([
      ...seen.arrived.keys(),
    ]);
    return seen;
  });
  return [real, fake];
}

const ending = (call: Promise<unknown>) =>
  call.then(
    () => 'OK',
    ({ code, message, details = message }) =>
      `${code} ${details.replace(/^(Deadline exceeded).*/, '$1')}`,
  );

function metadataOf(entries: [string, string][]): Metadata {
  const metadata = new Metadata();
  for (const [key, value] of entries)
    metadata.add(key, key.endsWith('-bin') ? Buffer.from(value) : value);
  return metadata;
}

test('metadata arrives, or fails the call, as it really does', async () => {
  const key = fc.constantFrom(
    ...['x-a', 'X-A', 'x-raw-bin', 'cookie', 'set-cookie', 'authorization', 'etag', 'host', 'te'],
    ...['connection', 'upgrade', 'content-length', 'content-type', 'user-agent', ':path'],
    ...['accept-encoding', 'grpc-encoding', 'grpc-timeout', 'grpc-status'],
  );
  const value = fc.constantFrom('', 'a', 'a, b', ' a', 'a ', '8', '999', '5S');
  const entries = fc.array(fc.tuple(key, value), { maxLength: 3 });
  const many = (length: number) => Array.from({ length }, (): [string, string] => ['x-a', 'a']);
  const endings = new Set<unknown>();
  const property = fc.asyncProperty(entries, async (each) => {
    const [real, fake] = await onBoth(
      (client) => ending(ask(client, 'sayHello', { name: 'a' }, metadataOf(each))),
      { 'grpc.enable_retries': 0 },
    );
    endings.add((real as any).result);
    expect(fake).toEqual(real);
  });

  await fc.assert(property, { seed: 14, numRuns, examples: [[many(119)], [many(120)]] });
  expect(endings.size).toBeGreaterThan(3);
});

test('metadata that Node will not send waits for the deadline, as grpc-js retries it', async () => {
  const metadata = metadataOf([['connection', 'keep-alive']]);
  const [real, fake] = await onBoth((client) =>
    ending(ask(client, 'sayHello', {}, metadata, { deadline: Date.now() + 50 })),
  );

  expect(real).toEqual({ result: '4 Deadline exceeded', arrived: new Map() });
  expect(fake).toEqual(real);
});

test('calls end alike, and the same ones arrive', async () => {
  const step = fc.constantFrom('answers', 'hangs', 'late', 'cancel', 'close', 'wait', 'connect');
  const property = fc.asyncProperty(
    fc.array(step, { minLength: 2, maxLength: 6 }),
    async (steps) => {
      const [real, fake] = await onBoth(async (client) => {
        const made: { call?: any; hangs: boolean; end: Promise<string> }[] = [];
        // One stream follows another, so by its answer every earlier call has arrived.
        const wait = async (name: string) => {
          await ending(ask(client, 'sayHello', { name }));
          await Promise.all(made.filter(({ hangs }) => !hangs).map(({ end }) => end));
          await sleep(5);
        };
        for (const [index, each] of steps.entries()) {
          // A real channel that is closed while it connects may come to life again, so nothing waits for that.
          if (each === 'wait' && steps.slice(0, index).includes('close')) break;
          if (each === 'wait') await wait(`${index} probe`);
          else if (each === 'connect' && index === 0)
            await new Promise((resolve) => client.waitForReady(Infinity, resolve));
          else if (each === 'close') client.close();
          else if (each === 'cancel') made.at(-1)?.call?.cancel();
          else if (each !== 'connect') {
            let call;
            const options = each === 'late' ? { deadline: 1 } : {};
            const reply = new Promise((resolve, reject) => {
              call = client.sayHello({ name: `${index} ${each}` }, options, (error: unknown) =>
                error ? reject(error) : resolve(undefined),
              );
            });
            const end = ending(reply);
            made.push({ call, hangs: each === 'hangs', end });
          }
        }
        await wait('last probe');
        for (const { call } of made) call?.cancel();
        return Promise.all(made.map(({ end }) => end));
      });
      expect(fake).toEqual(real);
    },
  );

  await fc.assert(property, { seed: 14, numRuns });
});

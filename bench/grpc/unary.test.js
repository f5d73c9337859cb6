// Calls are made one after another, on a connection that is already open, and the sides take turns.
import { writeFileSync } from 'node:fs';
import { promisify } from 'node:util';
import * as grpc from '@grpc/grpc-js';
import { loadSync } from '@grpc/proto-loader';
import { channelOptions, mockService } from 'mockery/grpc';
import { given, withMocks } from 'mockery/macro';
import { sample } from '../support/samples';

const WARM_UP_ROUNDS = 8;
const ROUNDS = 9;
const CALLS = 1000;

writeFileSync(
  'greeter.proto',
  `syntax = "proto3";
  service Greeter { rpc SayHello(Hello) returns (Reply); }
  message Hello { string name = 1; int32 count = 2; }
  message Reply { string message = 1; }`,
);
const { Greeter } = grpc.loadPackageDefinition(loadSync('greeter.proto', { defaults: true }));
const greeter = mockService(Greeter);
const reply = { message: 'Hello Ada' };

async function time(client) {
  const sayHello = promisify(client.sayHello.bind(client));
  let answered = 0;
  const [began, before] = [performance.now(), process.cpuUsage()];
  for (let call = 0; call < CALLS; call++) {
    if ((await sayHello({ name: 'Ada', count: 1 })).message === reply.message) answered++;
  }
  const [ended, { user, system }] = [performance.now(), process.cpuUsage(before)];
  expect(answered).toBe(CALLS);
  return { elapsed: ((ended - began) * 1000) / CALLS, CPU: (user + system) / CALLS };
}

test('a unary call', async () => {
  const server = new grpc.Server();
  server.addService(Greeter.service, { sayHello: (_call, callback) => callback(null, reply) });
  const bind = promisify(server.bindAsync.bind(server));
  const address = `127.0.0.1:${await bind('127.0.0.1:0', grpc.ServerCredentials.createInsecure())}`;
  const [real, fake] = [{ 'grpc.enable_http_proxy': 0 }, channelOptions].map(
    (options) => new Greeter(address, grpc.credentials.createInsecure(), options),
  );
  const sides = {
    real: () => time(real),
    fake: () =>
      withMocks(() => {
        given(greeter.sayHello({ name: 'Ada', count: 1 })).returns(reply);
        return time(fake);
      }),
  };

  try {
    for (let round = -WARM_UP_ROUNDS; round < ROUNDS; round++) {
      for (const [side, run] of Object.entries(sides)) {
        const times = Object.entries(await run());
        if (round >= 0) for (const [clock, value] of times) sample(`${side} ${clock}`, value);
      }
    }
  } finally {
    real.close();
    server.forceShutdown();
  }
});

import { interceptClients, mockService } from 'mockery/grpc';
import { any, given } from 'mockery/macro';
import { mockWorker } from 'mockery/workers';
import { promisify } from 'node:util';
import { expect, test } from 'vitest';
import { client, Greeter, pool } from './app/clients';
import { findsAllReal, tracked } from './traces';

findsAllReal();

const [greeter, math] = [mockService(Greeter), mockWorker('math.js')];
interceptClients();
given(greeter.greet(any)).returns(tracked({ text: 'hello' }));
given(math.default(any)).returns(tracked({ sum: 3 }));

test('a service and a pool answer', async () => {
  expect(await promisify(client.greet).call(client, tracked())).toEqual({ text: 'hello' });
  expect(await pool.run(tracked())).toEqual({ sum: 3 });
});

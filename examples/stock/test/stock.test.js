import { status } from '@grpc/grpc-js';
import { down, interceptClients, mockService } from 'mockery/grpc';
import { any, expectCall, given } from 'mockery/macro';
import { reserve, Stock, waitForStock } from '../src/stock';

const stock = mockService(Stock);

// The code under test builds its own client.
beforeAll(() => interceptClients());

test.concurrent('reserves what is ordered', async () => {
  expectCall(stock.reserve({ sku: 'teapot', quantity: 2 })).returns({ id: 'r-1' });

  expect(await reserve('teapot', 2)).toBe('reserved as r-1');
});

test.concurrent('says when an item is sold out', async () => {
  given(stock.reserve(any)).throws({ code: status.FAILED_PRECONDITION, details: 'none left' });

  expect(await reserve('teapot', 2)).toBe('sold out');
});

test.concurrent('copes with a server that is down', async () => {
  down();

  expect(await reserve('teapot', 2)).toBe('try again later');
});

test.concurrent('waits for the first delivery', async () => {
  given(stock.watch({ sku: 'teapot' })).returns([{ inStock: 0 }, { inStock: 12 }]);

  expect(await waitForStock('teapot')).toBe(12);
});

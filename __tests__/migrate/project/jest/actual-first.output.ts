import 'wiper';
import { mock, mockModule } from 'mockery/macro';

const realPath = jest.requireActual<typeof import('node:path')>('node:path');
mockModule('node:path', { ...realPath, sep: realPath.delimiter });
const path = require('node:path');

const prices = { withTax: (amount: number) => amount * 1.5 };

test('a factory is built from a module that was loaded first', () => {
  expect(path.sep).toBe(path.delimiter);
});

test('a copy is given back as the handler', () => {
  mock(prices.withTax).once().callsOriginal();
  mock(prices.withTax).returns(0);

  expect([prices.withTax(2), prices.withTax(2)]).toEqual([3, 0]);
});

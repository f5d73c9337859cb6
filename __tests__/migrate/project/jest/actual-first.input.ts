import 'wiper';

const realPath = require('node:path');
jest.doMock('node:path', () => ({ ...realPath, sep: realPath.delimiter }));
const path = require('node:path');

const prices = { withTax: (amount: number) => amount * 1.5 };

test('a factory is built from a module that was loaded first', () => {
  expect(path.sep).toBe(path.delimiter);
});

test('a copy is given back as the handler', () => {
  const realWithTax = prices.withTax;
  jest.spyOn(prices, 'withTax').mockImplementationOnce(realWithTax).mockReturnValue(0);

  expect([prices.withTax(2), prices.withTax(2)]).toEqual([3, 0]);
});

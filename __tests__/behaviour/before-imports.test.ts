import {
  any,
  assertCalled,
  beforeImports,
  given,
  mockOf,
  override,
  refuteCalled,
} from 'mockery/macro';
import receiver, { names, reads } from './fixtures/loading/store';
import * as Store from './fixtures/loading/store';
import type { Db } from './fixtures/loading/db';
import { announce, connect, PAGE_SIZE, TIME_OUT, timeOut } from './fixtures/loading/db';

const order = ['constant'];
const rows = ['Ada'];
const fakeDb = mockOf<Db>('db');
const stubRows = () => given(fakeDb.query(any)).returns(rows);
order.push('rest of the file');

beforeImports(() => {
  order.push('first block');
  given(connect(any)).returns(fakeDb);
  override(process.env.LOADING_STAGE, 'test');
  override(PAGE_SIZE, 2);
});

beforeImports(() => {
  order.push('second block');
  stubRows();
});

test('a module that connects as it loads gets the stub', () => {
  expect(names()).toEqual(['Ada']);
});

test('what a module derives as it loads has the overrides', () => {
  expect([Store.stage, Store.pageSize]).toEqual(['test', 2]);
});

test('a test can still override an imported constant', () => {
  override(TIME_OUT, 1);
  expect([TIME_OUT, timeOut()]).toEqual([1, 1]);
});

test('blocks run in order, after the constants that they mention and before the rest', () => {
  expect(order).toEqual(['constant', 'first block', 'second block', 'rest of the file']);
});

test("loading's calls of its targets are recorded for the file", () => {
  assertCalled(connect('db://users'), { times: 1 });
});

test("loading's other calls are nobody's", () => {
  refuteCalled(announce);
});

test("a test's stub outranks the file's", () => {
  given(fakeDb.query(any)).returns(['Grace']);
  expect(names()).toEqual(['Grace']);
  assertCalled(fakeDb.query, { times: 1 });
});

test('imports stay live, and their module is not the receiver of a call', () => {
  const before = reads;
  names();
  expect({ reads }).toEqual({ reads: before + 1 });
  expect(Store.reads).toBe(before + 1);
  expect(Object(receiver()).names).toBeUndefined();
});

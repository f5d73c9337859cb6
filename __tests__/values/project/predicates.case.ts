import { assertCalled, forbidCall, refuteCalled, where } from 'mockery/macro';
import { take } from './app';

const makeReport = () => ({ rows: [] });
const checkName = (user: { name: string }) => expect(user.name).toBe('Ada');

test('a function with no parameter is only itself, outside where', () => {
  take(makeReport());
  refuteCalled(take(makeReport));
  assertCalled(take(where(makeReport)));
  take(makeReport);
  assertCalled(take(makeReport), { times: 1 });
});

test('an updater written inline -> met a function and gave no boolean', () => {
  take((count: number) => count - 1);
  take(1);
  assertCalled(take((count: number) => count + 1));
});

test('an updater that throws on a function -> threw when it met a function', () => {
  take((list: number[]) => [...list, 1]);
  assertCalled(take((list: number[]) => [...list, 1]));
});

test('a predicate may test a function', () => {
  take(makeReport);
  assertCalled(take((job: unknown) => typeof job === 'function'));
  assertCalled(take(where((job) => job.name)));
});

test('a refutation whose predicate always throws -> threw for every call', () => {
  take({ name: 'Ada' });
  refuteCalled(take(where((user) => user.nmae.length > 0)));
});

test('a count of none whose predicate always throws -> threw for every call', () => {
  take({ name: 'Ada' });
  assertCalled(take({ name: (name) => name.first.length > 0 }), { times: 0 });
});

test('a forbidCall whose predicate always throws -> threw for every call', () => {
  forbidCall(take(where((user) => user.nmae.length > 0)));
  take({ name: 'Ada' });
});

test('a predicate may throw for some calls, and give undefined for others', () => {
  forbidCall(take(where((user) => user.isAdmin)));
  take(null);
  take({ name: 'Ada' });
  take(undefined);
  refuteCalled(take(where((user) => user.isAdmin)));
});

test('a refutation whose predicate is an expect -> Return a boolean', () => {
  refuteCalled(take(where((user) => expect(user.name).toBe('Ada'))));
});

test('a forbidCall whose predicate is an expect -> Return a boolean', () => {
  forbidCall(take((user) => expect(user.name).not.toBe('Ada')));
});

test('a named predicate that is an expect -> checkName', () => {
  take({ name: 'Ada' });
  refuteCalled(take(checkName));
});

test("a runner's matcher as a message -> expect.any(...) was turned into text", () => {
  take(new Error('down'));
  refuteCalled(take(new Error(expect.any(String))));
});

test("a runner's matcher inside JSON -> expect.anything(...) was turned into text", () => {
  take('{"id":1}');
  refuteCalled(take(JSON.stringify({ id: expect.anything() })));
});

test("a runner's matcher inside a template -> was turned into text", () => {
  take('user 1');
  refuteCalled(take(`user ${expect.any(Number)}`));
});

test("a runner's matcher inside a value that is built", () => {
  take(new Map([['id', 1]]));
  assertCalled(take(new Map([['id', expect.any(Number)]])));
  refuteCalled(take(new Map([['id', expect.any(String)]])));
});

test('a predicate inside a text -> was turned into text', () => {
  take('{"id":1}');
  refuteCalled(take(JSON.stringify({ id: where((id: number) => id > 0) })));
});

import { any, assertCalled, beforeImports, given, mockModule, mockOf } from 'mockery/macro';
import { refuteCalled, silence, stubAll, UnexpectedCallError } from 'mockery/macro';
import { hostname } from 'node:os';
import { drive, hosts, limit, restart, send, show } from './fixtures/loading/panel';
import * as Device from './fixtures/loading/device';
import reset, { Driver, port, temperature } from './fixtures/loading/device';

beforeImports(() => {
  given(port.write('hello')).returns(5);
});

const LIMIT = 5;
mockModule<typeof Device>('./fixtures/loading/device', { LIMIT });
mockModule('node:os');

test('a module that throws as it loads never runs, and supplied values stand as they are', () => {
  expect(limit).toBe(5);
  expect(Device.LIMIT).toBe(5);
});

test('each other export is a mock, those of export * too', () => {
  given(temperature()).returns(3);
  expect(show()).toBe('3 degrees');
  assertCalled(Device.temperature(), { times: 1 });
});

test('its stubs end with the test', () => {
  refuteCalled(temperature);
  expect(() => show()).toThrow(UnexpectedCallError);
});

test('the default export is a mock', () => {
  given(reset()).returns('stubbed');
  expect(restart()).toBe('stubbed');
});

test('so is a class, and each member of an object', () => {
  const driver = mockOf<Driver>();
  given(new Driver()).returns(driver);
  given(driver.start()).returns('stubbed');
  given(port.write(any)).returns(-1);
  expect([drive(), send('x')]).toEqual(['stubbed', -1]);
});

test("loading's calls of it are recorded for the file", () => {
  assertCalled(port.write('hello'), { times: 1 });
});

test("a package's function is one target by name and through the default export", () => {
  given(hostname()).returns('mocked');
  expect(hosts()).toEqual(['mocked', 'mocked']);
  assertCalled(hostname, { times: 2 });
});

test('it lists the exports of the real module', () => {
  const names = ['Driver', 'LIMIT', 'Speed', 'default', 'label', 'port', 'temperature'];
  expect(Object.keys(Device).sort()).toEqual(names);
});

test('silence covers every export, at any depth', () => {
  silence(Device);
  expect([restart(), send('x'), show()]).toEqual([undefined, undefined, 'undefined degrees']);
  assertCalled(port.write('x'));
});

test('stubAll makes it strict again', () => {
  silence(Device);
  stubAll(Device);
  expect(() => restart()).toThrow(UnexpectedCallError);
});

// Requests and responses, through the codec of each generator.
import { credentials, makeClientConstructor } from '@grpc/grpc-js';
import { channelOptions, mockService } from 'mockery/grpc';
import {
  any,
  assertCalled,
  calls,
  capture,
  given,
  MockeryError,
  partial,
  pin,
  refuteCalled,
  reset,
  where,
} from 'mockery/macro';
import { createClient } from 'nice-grpc';
import { GreeterClient, GreeterDefinition, User } from './fixtures/greeter.generated';
import { ask, loadGreeter } from './fixtures/load';

const insecure = credentials.createInsecure();

function withGrpcJs(Client, complete = (user) => user) {
  const client = new Client('greeter', insecure, channelOptions);
  return { service: Client, save: (user) => ask(client, 'saveUser', complete(user)) };
}

const loaded = (options) => ({ ...withGrpcJs(loadGreeter(options)), contact: (member) => member });

function contact(member) {
  const [$case] = Object.keys(member);
  return { contact: { $case, ...member } };
}

const nice = createClient(
  GreeterDefinition,
  channelOptions.channelFactoryOverride('', insecure, {}),
);

const generators = {
  'proto-loader': loaded(),
  'proto-loader with defaults': loaded({ defaults: true }),
  'proto-loader with names': loaded({ longs: String, enums: String, oneofs: true }),
  'proto-loader with every option': loaded({
    longs: String,
    enums: String,
    bytes: String,
    defaults: true,
    oneofs: true,
  }),
  'ts-proto': { ...withGrpcJs(GreeterClient, User.fromPartial), contact },
  'nice-grpc': { service: GreeterDefinition, save: nice.saveUser, contact },
};

describe.each(Object.entries(generators))('%s', (_generator, { service, save, contact }) => {
  let greeter;
  beforeEach(() => {
    greeter = mockService(service);
    given(greeter.saveUser(any)).returns({});
  });

  const whole = {
    id: 7,
    name: 'Ada',
    role: 1,
    score: 0.1,
    avatar: Buffer.from('hi'),
    age: 36,
    home: { city: 'London' },
    past: [{ city: 'Paris', lines: ['a'] }, { floor: 2 }],
    offices: { hq: { floor: 3 } },
    votes: { yes: 2 },
    ...contact({ post: { city: 'Bath' } }),
  };

  test('a request matches as it was written, whatever the decoder makes of its values', async () => {
    await save(whole);

    assertCalled(greeter.saveUser(whole));
  });

  test('a field that is left out, at any depth, matches nothing but its default', async () => {
    await save(whole);

    for (const key of Object.keys(whole))
      refuteCalled(greeter.saveUser({ ...whole, [key]: undefined }));
    for (const key of Object.keys(whole)) {
      const others = Object.fromEntries(Object.entries(whole).filter(([name]) => name !== key));
      refuteCalled(greeter.saveUser(others));
    }
    refuteCalled(greeter.saveUser({ ...whole, home: {} }));
    refuteCalled(greeter.saveUser({ ...whole, past: [{ city: 'Paris' }, { floor: 2 }] }));
    refuteCalled(greeter.saveUser({ ...whole, offices: { hq: {} } }));
    refuteCalled(greeter.saveUser({ ...whole, ...contact({ post: {} }) }));
  });

  const zeros = {
    id: 0,
    name: '',
    role: 0,
    score: 0,
    avatar: Buffer.alloc(0),
    past: [],
    votes: {},
  };

  test('a default that is sent matches one that is left out', async () => {
    await save({ ...zeros, home: { city: '', floor: 0 } });

    assertCalled(greeter.saveUser({ home: {} }));
  });

  test('a default that is written matches one that is not sent', async () => {
    await save({ home: {} });

    assertCalled(greeter.saveUser({ ...zeros, home: { city: '', floor: 0 } }));
    assertCalled(greeter.saveUser({ name: '', past: [], ...any }));
  });

  test('an empty message and a zero in a map are not defaults', async () => {
    await save({ home: {} });
    await save({ votes: { no: 0 } });

    refuteCalled(greeter.saveUser({}));
    refuteCalled(greeter.saveUser({ votes: {} }));
  });

  test('an optional zero is no default', async () => {
    await save({ age: 0 });

    refuteCalled(greeter.saveUser({}));
    assertCalled(greeter.saveUser({ age: 0 }));
  });

  test('matchers work at any depth', async () => {
    const city = capture();
    await save(whole);

    assertCalled(
      greeter.saveUser({ ...whole, name: any, home: { city }, past: [any, { floor: 2 }] }),
    );
    assertCalled(greeter.saveUser({ id: 7, past: [{ city: 'Paris', ...any }, ...any], ...any }));
    assertCalled(greeter.saveUser({ ...whole, offices: { hq: { floor: where((n) => n > 2) } } }));
    assertCalled(greeter.saveUser({ ...whole, name: expect.stringContaining('A') }));
    assertCalled(greeter.saveUser({ ...whole, ...contact({ post: any }) }));
    assertCalled(greeter.saveUser({ ...whole, ...contact({ post: { city: any } }) }));
    assertCalled(greeter.saveUser((user) => user.name === 'Ada'));
    refuteCalled(greeter.saveUser({ name: any }));
    refuteCalled(greeter.saveUser({ id: 8, ...any }));
    expect(city.value).toBe('London');
  });

  test('partial and pin go through the codec too', async () => {
    await save(whole);

    assertCalled(greeter.saveUser(partial({ id: 7, score: 0.1, past: [{ city: 'Paris' }, {}] })));
    assertCalled(greeter.saveUser(pin(whole)));
    refuteCalled(greeter.saveUser(partial({ id: 8 })));
    refuteCalled(greeter.saveUser(pin({ id: 7 })));
  });

  test('the same request given again replaces its stub, among many', async () => {
    reset();
    for (let id = 0; id < 40; id++) given(greeter.saveUser({ id, name: '' })).returns({ age: id });
    given(greeter.saveUser({ id: 9, name: '' })).returns({ age: 99 });

    expect((await save({ id: 8 })).age).toBe(8);
    expect((await save({ id: 9 })).age).toBe(99);
    expect((await save({})).age).toBe(0);
  });

  test('a response may leave fields out, and arrives as a copy', async () => {
    given(greeter.saveUser(any)).returns(whole);

    const response = await save({});
    await save(response);

    expect(response).toMatchObject({
      name: 'Ada',
      home: { city: 'London' },
      offices: { hq: { floor: 3 } },
    });
    expect(response.home).not.toBe(whole.home);
    assertCalled(greeter.saveUser(whole));
    expect(calls(greeter.saveUser)[1]).toEqual([response]);
  });

  test.each([
    [{ nmae: 'Ada' }, /nmae: 'Ada' is dropped/],
    [{ past: [{}, { ctiy: 'Paris' }] }, /past\[1\]\.ctiy: 'Paris' is dropped/],
    [{ role: 'ADMN' }, /role: 'ADMN'|invalid int32/],
    [{ age: 1.5 }, /age: 1.5 arrives as 1|invalid int32/],
    [{ name: { first: 'Ada' } }, /name: \{ first: 'Ada' \} arrives as/],
    [{ home: new Date(0) }, /home: 1970.* arrives as|invalid|Cannot read/],
    ['Ada', /'Ada' is not a message/],
    [[{}], /is not a message/],
    [undefined, /undefined is not a message/],
  ])('%j is an error at its line, as a request or a response', (message, fault) => {
    expect(() => refuteCalled(greeter.saveUser(message))).toThrow(fault);
    expect(() => given(greeter.saveUser(any)).returns(message)).toThrow(fault);
    expect(() => given(greeter.saveUser(any)).resolvesInOrder({}, message)).toThrow(MockeryError);
  });

  test('a mismatch is reported by field, with what was pinned', async () => {
    const home = { city: 'Paris' };
    await save({ home: { city: 'London' } });

    expect(() => assertCalled(greeter.saveUser({ home }))).toThrow(
      /\.home\.city:\n.*expected {2}"Paris" \(home\.city\).*\n.*received {2}"London"/,
    );
  });
});

test("a pattern may name a oneof's member, and an enum's value", async () => {
  const { service, save } = generators['proto-loader with every option'];
  const greeter = mockService(service);
  given(greeter.saveUser({ contact: 'email', role: 'ADMIN', ...any })).returns({ role: 'GUEST' });

  expect(await save({ email: 'ada@example.com', role: 1 })).toMatchObject({ role: 'GUEST' });
  refuteCalled(greeter.saveUser({ contact: 'post', ...any }));
});

test('a service with a codec of its own may send any value', async () => {
  const encode = (value) => Buffer.from(JSON.stringify(value));
  const decode = (bytes) => JSON.parse(bytes.toString());
  const Json = makeClientConstructor({
    length: {
      path: '/Json/Length',
      ...{ requestStream: false, requestSerialize: encode, requestDeserialize: decode },
      ...{ responseStream: false, responseSerialize: encode, responseDeserialize: decode },
    },
  });
  const json = mockService(Json);
  given(json.length(['a', any])).returns(2);

  expect(await ask(new Json('', insecure, channelOptions), 'length', ['a', 'b'])).toBe(2);
});

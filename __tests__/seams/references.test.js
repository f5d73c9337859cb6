// However the code under test got hold of a function, a test of it either works or fails with the fix.
import fs from 'node:fs';
import os from 'node:os';
import { any, assertCalled, expectCall, forbidCall, given, mock } from 'mockery/macro';
import { calls, refuteCalled, spy, stubAll, withMocks } from 'mockery/macro';
import * as Objects from './fixtures/objects.js';
import { Base, Button, construct, Costly, current, Derived, lazily } from './fixtures/objects.js';
import * as Users from './fixtures/package-users.js';
import { aliased, boundEarly, boundLate, chained, computed, direct } from './fixtures/package.js';
import { field, frozen, indirect, inIgnored, lazy, local, logger } from './fixtures/package.js';
import { mapped, marked, optional, Parent, passed, returned, stored } from './fixtures/package.js';
import { tagged, Widget } from './fixtures/package.js';

const once = { times: 1 };

describe("a package's function is stubbed", () => {
  test.each([
    ['by its name', Users.viaName, () => mock(direct)],
    ['through an alias taken at load', Users.viaAlias, () => mock(aliased)],
    ['when destructured at load', Users.viaDestructuring, () => mock(logger.info)],
    ['as a global destructured at load', Users.viaGlobalAlias, () => mock(Date.now)],
    ['through a local alias', Users.viaLocal, () => mock(local)],
    ["as an array's callback", Users.viaMap, () => mock(mapped)],
    ["as a promise's callback", Users.viaThen, () => mock(chained)],
    ['under a computed key', Users.viaComputedKey, () => mock(computed)],
    ['through call', Users.viaCall, () => mock(indirect)],
    ['as a tag', Users.viaTag, () => mock(tagged)],
    ['when bound during the test', Users.viaLateBind, () => mock(boundLate)],
    ['when required inside a function', Users.viaInnerRequire, () => mock(lazy)],
    ['on a frozen object', Users.viaFrozen, () => mock(frozen.run)],
    ['as a method', Users.viaMethod, () => mock(Widget.prototype.draw)],
    ['in a table', Users.viaTable, () => mock(stored)],
    ['when handed on inside mockable', Users.viaMockable, () => mock(marked)],
    ['taken from a table', (n) => Users.everyStored(n)[0], () => mock(stored)],
    ['when bound at load', Users.seenOrBound, () => mock(boundEarly)],
    ['as a method bound at load', Users.viaEarlyBind, () => mock(logger.warn)],
    ['when a function returns it', Users.seenOrReturned, () => mock(returned)],
    ['after ?.', Users.seenOrOptional, () => mock(optional)],
    ['in a field set at load', (n) => Users.holder.run('field', n), () => mock(field)],
    ['as a method copied at load', (n) => Users.holder.run('error', n), () => mock(logger.error)],
    ['as a global copied at load', () => Users.holder.run('random'), () => mock(Math.random)],
  ])('%s', async (_how, act, stub) => {
    let answers = 0;
    stub().does(() => `stub ${++answers}`);
    expect(await act(1)).toBe('stub 1');
    expect(answers).toBe(1);
  });

  test('as a constructor', () => {
    given(new Widget(1)).returns({ text: 'stubbed' });
    expect(Users.viaNew(1)).toBe('stubbed');
    assertCalled(new Widget(1), once);
  });
});

describe('a function that went where no seam follows', () => {
  const handedOn = (line) => {
    const lines = fs
      .readFileSync(require.resolve('./fixtures/package-users.js'), 'utf8')
      .split('\n');
    const at = lines.findIndex((text) => text.includes(line)) + 1;
    return new RegExp(`may be called where no seam sees it[^]*package-users.js:${at} [^]*mockable`);
  };

  test.each([
    [
      'called in an ignored function',
      'return inIgnored',
      () => (Users.seenOrIgnored(1), refuteCalled(inIgnored)),
    ],
    ['promisified', 'promisify(fs', () => (forbidCall(fs.stat), void Users.seenOrPromisified('.'))],
    [
      'in a module that is handed on',
      'io.statSync',
      () => (Users.seenOrLent('.'), refuteCalled(fs.statSync('other'))),
    ],
    ['extended', 'extends Parent', () => (new Users.Child(), refuteCalled(new Parent()))],
  ])('fails the test and names the line: %s', (_how, line, body) => {
    expect(() => withMocks(body)).toThrow(handedOn(line));
  });

  test.each([
    ['forbidCall', () => (forbidCall(passed(2)), Users.seenAndPassed(1))],
    ['expectCall', () => (expectCall(passed(any)), Users.seenAndPassed(1))],
    ['refuteCalled', () => (Users.seenAndPassed(1), refuteCalled(passed(2)))],
    ['a count', () => (Users.seenAndPassed(1), assertCalled(passed, once))],
    ['a refuted count', () => (Users.seenAndPassed(1), refuteCalled(passed, { times: 2 }))],
    ['calls', () => (Users.seenAndPassed(1), calls(passed))],
  ])('fails %s although some other call was seen', (_verb, body) => {
    expect(() => withMocks(body)).toThrow(handedOn('callBack(passed'));
  });

  test('can be asserted on where more calls would change nothing', () => {
    Users.seenAndPassed(1);
    assertCalled(passed(1));
  });

  test('is the reason that a failed assertion gives', () => {
    const body = () => (Users.seenOrIgnored(1), assertCalled(inIgnored(1)));
    expect(() => withMocks(body)).toThrow(handedOn('return inIgnored'));
  });

  test('is not one that the test only compares', () => {
    expect(direct).toBe(direct);
    refuteCalled(direct);
  });
});

test("a function that no file calls is unreachable in an exempted file, and for a body's stub", () => {
  expect(() => withMocks(() => refuteCalled(frozen.unused))).toThrow('No seam reaches frozen');
  os.tmpdir();
  withMocks(() => forbidCall(os.uptime));
  expect(() => withMocks(() => mock(os.uptime))).toThrow('No seam reaches os.uptime');
});

describe("a project's class", () => {
  test('is seen when a subclass is made', () => {
    new Derived('a');
    assertCalled(new Base('a'), once);
    assertCalled(new Derived('a'), once);
  });

  test('is seen when it is passed as a value', () => {
    construct(Derived, 'a');
    assertCalled(new Derived('a'), once);
  });

  test('is stubbed there too', () => {
    given(new Derived('blank'));
    given(new Derived('given')).returns({ name: 'stubbed' });
    expect(construct(Derived, 'given')).toEqual({ name: 'stubbed' });
    expect(construct(Derived, 'blank')).toBeInstanceOf(Derived);
    refuteCalled(new Base(any));
  });

  test('gives its subclass a blank instance when stubbed', () => {
    given(new Base(any));
    expect({ ...new Derived('a') }).toEqual({});
  });

  test('runs no field when a stub answers its new', () => {
    given(new Costly());
    new Costly();
    expect(Costly.made).toBe(0);
  });

  test('stays itself while watched', () => {
    spy(Objects.Base);
    expect(new Objects.Base().constructor).toBe(Objects.Base);
  });

  test('has the calls that its constructor makes', () => {
    const made = new Derived('a');
    assertCalled(made.start('a'), once);
  });
});

describe('a function that its own object gave to an emitter', () => {
  test('is seen as an arrow-function field', () => {
    const [button, other] = [new Button(), new Button()];
    button.emit('click', 1);
    button.emit('blur', 2);
    assertCalled(button.onClick(1), once);
    assertCalled(button.onBlur(2), once);
    refuteCalled(other.onClick);
  });

  test('is seen with the argument that it destructures', () => {
    const button = new Button();
    button.emit('drag', { x: 1, y: 2 });
    assertCalled(button.onDrag({ x: 1, y: 2 }), once);
  });

  test('fails the test if its arguments cannot be seen', () => {
    const body = () => {
      const button = new Button();
      given(button.onDrop({ x: 1 })).returns(0);
      expect(button.onDrop({ x: 1 })).toBe(0);
      button.emit('drop', { x: 1 });
    };
    expect(() => withMocks(body)).toThrow(/button.onDrop ran where[^]*plain parameters/);
  });

  test('is seen as a bound copy', () => {
    const [button, other] = [new Button(), new Button()];
    button.emit('key');
    assertCalled(button.onKey, once);
    refuteCalled(other.onKey);
  });
});

describe("a factory's function", () => {
  test('is stubbed for its siblings, and for that closure alone', () => {
    const [counter, other] = [Objects.createCounter(), Objects.createCounter()];
    given(counter.add(1)).returns('stubbed');
    mock(counter.clear).returns('stubbed');
    expect([counter.addOne(), counter.clearAll()]).toEqual(['stubbed', 'stubbed']);
    expect([other.addOne(), other.clearAll()]).toEqual(['real 1 undefined', 'real']);
    assertCalled(counter.add, { arity: 1, times: 1 });
  });

  test('is not mistaken for a function inside it', () => {
    const holder = { wrapped: Objects.wrap() };
    given(holder.wrapped(1)).returns('stubbed');
    expect(holder.wrapped(1)).toBe('stubbed');
    refuteCalled(neverCalled);
  });
});
const neverCalled = Objects.wrap();

describe('an injected object whose function was taken before the stub', () => {
  let deps;
  let emitter;
  beforeEach(() => {
    deps = { send: () => 'real' };
    emitter = Objects.subscribe(deps);
  });

  test('in a hook', () => {
    expectCall(deps.send(1));
    emitter.emit('event', 1);
  });

  test('in the test', () => {
    const own = { send: () => 'real' };
    const [listener] = Objects.subscribe(own).listeners('event');
    stubAll(own);
    expect(() => listener()).toThrow('own.send');
  });
});

describe('an alias', () => {
  let app;
  beforeEach(() => {
    app = Objects.createApp();
    app.run(1);
  });

  test('has the calls that were made before it', () => {
    const { repo } = app;
    const save = repo.save;
    assertCalled(repo.save(1), once);
    assertCalled(save(1), once);
  });

  test('that comes too late to watch asks for spy', () => {
    const body = () => {
      const late = Objects.createApp();
      late.run(1);
      const repo = late.repo;
      refuteCalled(repo.save);
    };
    expect(body).toThrow('Call spy(repo.save) first');
  });

  test("that is a helper's parameter asks for spy", () => {
    const neverSaved = (given) => refuteCalled(given.repo.save);
    const other = Objects.createApp();
    other.run(1);
    expect(() => neverSaved(other)).toThrow('Call spy(given.repo.save) first');
  });
});

describe('a getter', () => {
  test("in a stub's receiver runs only where the stub stands", () => {
    expect(lazily.reads).toBe(0);
    given(lazily.client.send(1)).returns('stubbed');
    expect(lazily.reads).toBe(1);
    expect(lazily.client.send(1)).toBe('stubbed');
  });

  test('that makes a new function each time is stubbed, and put back', () => {
    withMocks(() => {
      given(lazily.fresh(1)).returns('stubbed');
      expect(lazily.fresh(1)).toBe('stubbed');
    });
    expect(lazily.fresh).not.toBe(lazily.fresh);
  });
});

describe('an export that is assigned again', () => {
  test('is stubbed as the function that it holds now', () => {
    Objects.replaceCurrent('second');
    given(current(1)).returns('stubbed');
    expect(Objects.callCurrent(1)).toBe('stubbed');
  });

  test('cannot be asserted on before it is watched again', () => {
    Objects.replaceCurrent('third');
    Objects.callCurrent(1);
    expect(() => refuteCalled(current)).toThrow('Call spy(current) first');
  });

  test.each([
    ['a stub', () => given(current(1))],
    ['forbidCall', () => forbidCall(current)],
  ])('after %s fails the test', (_verb, arrange) => {
    const body = () => {
      arrange();
      Objects.replaceCurrent('fourth');
      Objects.callCurrent(1);
    };
    expect(() => withMocks(body)).toThrow(/current was given another function at .*objects.js:\d+/);
  });

  test('may be put back once its stub has answered', () => {
    given(current(1)).returns('stubbed');
    expect(Objects.callCurrent(1)).toBe('stubbed');
    Objects.replaceCurrent('fifth');
  });
});

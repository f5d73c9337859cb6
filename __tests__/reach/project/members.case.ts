import { EventEmitter } from 'node:events';
import { log, model, record, remote, runWith } from 'kit';
import { any, assertCalled, forbidCall, given, mock, refuteCalled } from 'mockery/macro';
import { stubAll, stubWith, UnexpectedCallError } from 'mockery/macro';
import * as Objects from './app/objects';
import { Alarm, Basket, cat, dog, finish, heading, hooks, start, tidy } from './app/objects';

beforeEach(() => void log.splice(0));

describe('a member of a Proxy', () => {
  test('is answered although the Proxy drops the swap', () => {
    const [client, other] = [remote(), remote()];
    given(client.purge('drafts')).returns('stub');

    expect([tidy(client), tidy(other)]).toEqual(['stub', 'real']);
  });

  test('is seen although it is another function at each read', () => {
    const client = remote();
    tidy(client);
    tidy(client);

    assertCalled(client.purge('drafts'), { times: 2 });
  });

  test('refuting its call => should not have been', () => {
    const client = remote();
    tidy(client);
    refuteCalled(client.purge);
  });

  describe('that stops making a member once it is written', () => {
    const table = model();

    test('is answered apart from its object', () => {
      mock(table.drop).returns('stub');

      expect([runWith(table.drop), table.drop.call(table), table.count()]).toEqual([
        'stub',
        'stub',
        'real',
      ]);
      assertCalled(table.drop, { times: 2 });
    });

    test('still works afterwards', () => {
      expect(table.drop()).toBe('real');
      assertCalled(table.drop, { times: 1 });
    });
  });

  test('refuting a call apart from a Proxy that drops the swap => should not have been|MockeryError', () => {
    const client = remote();
    const jobs = { nightly: client.purge };
    jobs.nightly('drafts');
    refuteCalled(client.purge);
  });

  test('leaves no data behind in it', () => {
    const written = new Map();
    const row = record(written);
    mock(row.commit).returns('stub');
    mock(row.flush).returns('stub');

    expect([finish(row), row.flush()]).toEqual(['stub', 'stub']);
    expect([...written]).toEqual([]);
  });

  test('is closed by stubAll', () => {
    const row = record(new Map());
    stubAll(row);

    expect(() => finish(row)).toThrow(UnexpectedCallError);
  });
});

describe('a read-only member that shadows a method', () => {
  test('is answered, for its own receiver alone', () => {
    const [mine, yours] = [new Basket(), new Basket()];
    given(mine.add(any));
    mine.addPair('sock');
    runWith(mine.add, 'hat');
    yours.addPair('shoe');

    expect([mine.items, yours.items]).toEqual([[], ['shoe', 'shoe']]);
  });

  test('is seen once for each call', () => {
    const [mine, yours] = [new Basket(), new Basket()];
    mine.addPair('sock');
    runWith(mine.add, 'hat');

    assertCalled(mine.add, { times: 3 });
    refuteCalled(yours.add);
  });

  test('forbidding it => forbidden', () => {
    const basket = new Basket();
    forbidCall(basket.add('sock'));
    basket.addPair('sock');
  });
});

describe('a method that was handed to an emitter', () => {
  test('is seen', () => {
    const sensors = new EventEmitter();
    const alarm = new Alarm(sensors);
    sensors.emit('smoke', 'hall');
    sensors.emit('heat', 70);

    assertCalled(alarm.onSmoke('hall'), { times: 1 });
    assertCalled(alarm.onHeat(70), { times: 1 });
  });

  test('is answered, and can then be removed', () => {
    const sensors = new EventEmitter();
    const alarm = new Alarm(sensors);
    mock(alarm.onSmoke);
    mock(alarm.onHeat);
    sensors.emit('smoke', 'hall');
    sensors.emit('heat', 70);
    alarm.disarm();

    expect(log).toEqual([]);
    expect(sensors.eventNames()).toEqual([]);
  });

  test("is not mistaken for another instance's", () => {
    const sensors = new EventEmitter();
    const [armed, disarmed] = [new Alarm(sensors), new Alarm(sensors)];
    disarmed.disarm();
    sensors.emit('heat', 70);

    assertCalled(armed.onHeat, { times: 1 });
    refuteCalled(disarmed.onHeat);
  });
});

describe('one function in two places', () => {
  test('has a history for each key', () => {
    start();

    assertCalled(hooks.before(1), { times: 1 });
    refuteCalled(hooks.after);
  });

  test('has a stub for each key', () => {
    mock(hooks.after).returns('after');

    expect([start(), hooks.after(1)]).toEqual(['ignored', 'after']);
  });

  test('has a fake for each key', () => {
    stubWith(hooks, { before: () => 'first', after: () => 'last' });

    expect([start(), hooks.after(1)]).toEqual(['first', 'last']);
  });

  test('asserting on the other key => hooks.after was never called', () => {
    start();
    assertCalled(hooks.after(1));
  });

  test('is kept apart on two objects if it reads this', () => {
    given(cat.greet()).returns('miaow');

    expect([cat.greet(), dog.greet()]).toEqual(['miaow', 'I am dog']);
    assertCalled(cat.greet, { times: 1 });
    assertCalled(dog.greet, { times: 1 });
  });

  test('is one target under two exports and an alias', () => {
    const alias = Objects.format;
    given(Objects.print(1)).returns('one');

    expect([heading(), Objects.format(1)]).toEqual(['one', 'one']);
    assertCalled(alias(1), { times: 2 });
  });
});

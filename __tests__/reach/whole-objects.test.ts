import { EventEmitter } from 'node:events';
import { inspect } from 'node:util';
import { assertCalled, given, mock, mockOf, reset, stubAll, stubWith } from 'mockery/macro';
import { proxyOf, UnexpectedCallError } from 'mockery/macro';
import * as Barrel from './fixtures/barrel';
import * as Shop from './fixtures/shop';
import { Account, audit, Till } from './fixtures/shop';

class FakeTill {
  #rung: number;
  constructor(float = 0) {
    this.#rung = float;
  }
  get rung(): number {
    return this.#rung;
  }
  add(amount: number): number {
    return (this.#rung += amount);
  }
  ring(amount: number): number {
    return this.add(amount);
  }
}

describe('a class', () => {
  test('stubAll closes the methods of old and new instances, and of no other class', () => {
    const old = new Till();
    stubAll(Till);

    expect(() => old.ring(1)).toThrow(UnexpectedCallError);
    expect(() => new Till().owner()).toThrow('Till.prototype.owner');
    expect(() => new Till()[audit]()).toThrow(UnexpectedCallError);
    expect(() => Till.open()).toThrow(UnexpectedCallError);
    expect(new Till(3).float).toBe(3);
    expect(new Account().owner()).toBe('real');
  });

  test('a closed method can be stubbed, and reset opens them all', () => {
    stubAll(Till);
    given(Till.prototype.ring(1)).returns(2);
    expect(new Till().ring(1)).toBe(2);

    reset(Till);
    expect([new Till().ring(1), new Till().owner()]).toEqual([-1, 'real']);
  });

  test("the methods that it has from the language's classes stay open", () => {
    class Refusal extends Error {
      status(): number {
        return 403;
      }
    }
    stubAll(Refusal);

    expect(() => new Refusal('no').status()).toThrow(UnexpectedCallError);
    expect(String(new Refusal('no'))).toBe('Error: no');
  });

  test('a fake class gives each instance its own state, accessors and extra methods', () => {
    stubWith(Till, FakeTill);
    const [first, second] = [new Till(10), new Till()];

    expect([first.ring(1), first.ring(2), second.ring(5)]).toEqual([11, 13, 5]);
    expect(first).toBeInstanceOf(Till);
    expect(first).toHaveProperty('rung', 13);
    expect(first.float).toBeUndefined();
    expect(() => first.owner()).toThrow(UnexpectedCallError);
    assertCalled(Till.prototype.ring, { times: 3 });
  });

  test('a later stubAll takes the fake away, with its constructor', () => {
    stubWith(Till, FakeTill);
    stubAll(Till);

    expect(new Till(4).float).toBe(4);
    expect(() => new Till().ring(1)).toThrow(UnexpectedCallError);
  });

  test('a fake that extends it overrides some methods and passes the rest on', () => {
    class FreeTill extends Till {
      override ring(): number {
        return this.float;
      }
    }
    stubWith(Till, FreeTill);

    expect([new Till(7).ring(1), new Till().owner()]).toEqual([7, 'real']);
  });

  test('an object can be the fake of its instances', () => {
    stubWith(Till, { ring: (amount: number) => amount * 2 });

    expect(new Till().ring(4)).toBe(8);
    expect(() => stubWith(Till, { rign() {} } as never)).toThrow('Did you mean ring?');
  });

  test('a constructor function is a class too', () => {
    function Legacy(): void {}
    Legacy.prototype.run = () => 'real';
    stubAll(Legacy);
    const made = new (Legacy as unknown as new () => { run(): string })();

    expect(() => made.run()).toThrow(UnexpectedCallError);
  });
});

describe('an object', () => {
  test('symbol keys are closed and faked, and it can still be printed', () => {
    const shelf = {
      *[Symbol.iterator](): Generator<string> {
        yield 'real';
      },
      [audit]: () => 'real',
      [inspect.custom]: () => 'a shelf',
    };
    stubWith(shelf, { [audit]: () => 'fake' });

    expect(shelf[audit]()).toBe('fake');
    expect(() => [...shelf]).toThrow(UnexpectedCallError);
    expect(inspect(shelf)).toBe('a shelf');
  });

  const makeClient = () =>
    Object.assign((url: string) => `real ${url}`, { head: (url: string) => url.length });

  test('its own call is closed', () => {
    const client = makeClient();
    stubWith(client, { head: () => 0 });

    expect(client.head('/a')).toBe(0);
    expect(() => client('/a')).toThrow(UnexpectedCallError);
  });

  test('a fake that is a function answers its own call', () => {
    const client = makeClient();
    const send = mockOf<(url: string) => string>('send');
    stubWith(client, (url) => `fake ${url}`);
    stubWith(send, (url) => `sent ${url}`);

    expect([client('/a'), send('/b')]).toEqual(['fake /a', 'sent /b']);
    expect(() => client.head('/a')).toThrow(UnexpectedCallError);
  });

  test('a fake that is an instance may have extra methods, but must have one that fits', () => {
    const till = new Till();
    stubWith(till, new FakeTill(1));

    expect(till.ring(2)).toBe(3);
    expect(proxyOf(new Till(), { by: new FakeTill(5) }).ring(1)).toBe(6);
    expect(() => stubWith(new Account(), new FakeTill() as never)).toThrow('has none by that name');
  });
});

describe('a module', () => {
  test("its classes' methods are closed, but not those of a class that it only passes on", () => {
    const till = new Till();
    const events = new EventEmitter();
    stubAll(Barrel);

    expect(() => Till.open()).toThrow('Till.open');
    expect(() => till.ring(1)).toThrow(UnexpectedCallError);
    expect(events.emit('sale')).toBe(false);
  });

  test('a class that the fake passes on stays real', () => {
    stubWith(Shop, { ...Shop, total: () => 9 });

    expect([Shop.total(), Till.open().ring(1)]).toEqual([9, -1]);
  });

  test("a fake's class answers for the static methods too", () => {
    const till = new Till();
    class ShutTill {
      static open = () => till;
    }
    stubWith(Shop, { Till: ShutTill as never });
    mock(till.ring).returns(0);

    expect(Till.open().ring(1)).toBe(0);
  });
});

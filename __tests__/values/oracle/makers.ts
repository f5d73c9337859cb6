// Ways to make a value from a few small numbers. Each number changes it in one visible way.

/** Makes a value. Equal settings give equal twins. */
export type Maker = (...settings: [number, number, number, number]) => unknown;

class Point {
  constructor(
    public x: number,
    public tags: string[],
    public next?: Point,
  ) {}
}

class Pixel {
  constructor(
    public x: number,
    public tags: string[],
    public next?: Point,
  ) {}
}

class Money {
  #cents: number;
  #currency: string;

  constructor(cents: number, currency: string) {
    this.#cents = cents;
    this.#currency = currency;
  }

  get cents() {
    return this.#cents;
  }

  get negated() {
    return new Money(-this.#cents, this.#currency);
  }

  toJSON() {
    return { currency: this.#currency };
  }
}

class Token {
  #value: number;

  constructor(value: number) {
    this.#value = value;
  }

  valueOf() {
    return this.#value;
  }
}

class Sealed {
  #secret: number;

  constructor(
    public label: number,
    secret: number,
  ) {
    this.#secret = secret;
  }

  opens(guess: number) {
    return guess === this.#secret;
  }
}

class Registry extends Map<string, number> {
  owner = '';
}

class HttpError extends Error {
  status = 0;
}

class DbError extends Error {
  status = 0;
}

class Saved extends Event {
  id = 0;
}

const text = (n: number): string => 'ab'[n]!;
const counter = (start: number) => () => start;

/** Those that work in every environment. */
export const EVERYWHERE: Record<string, Maker> = {
  instance: (a, b, c, d) => new (a ? Point : Pixel)(b, [text(c)], new Point(d, [])),
  getters: (a, b, c, d) => [new Money(a + 2 * b, text(c)), new Token(d)],
  sealed: (a, b, c, d) => new Sealed(a + 2 * b, c + 2 * d),
  closures: (a, b, c, d) => ({ id: a + 2 * b, next: counter(c + 2 * d) }),
  subclass: (a, b, c, d) => Object.assign(new Registry([[text(a), b + 2 * c]]), { owner: text(d) }),
  hiddenFields: (a, b, c, d) => [
    Object.defineProperty(new Point(a, []), 'z', { value: b }),
    Object.defineProperty(new Error(text(c)), 'code', { value: d }),
  ],
  error: (a, b, c, d) =>
    Object.assign(new (a ? HttpError : DbError)(text(b), { cause: new Error(text(c)) }), {
      status: d,
    }),
  builtInError: (a, b, c, d) =>
    new AggregateError([new (a ? TypeError : RangeError)(text(b))], text(c), { cause: { d } }),
  domException: (a, b, c, d) => new DOMException(`${a}${b}${c}`, d ? 'AbortError' : 'TimeoutError'),
  url: (a, b, c, d) => new URL(`http://127.0.0.1:${a + 1}/${text(b)}?q=${c}#${d}`),
  query: (a, b, c, d) => new URLSearchParams(`${text(a)}=${b}&z=${c}${d ? '&z=2' : ''}`),
  headers: (a, b, c, d) => new Headers({ [text(a)]: `${b}${c}`, ...(d ? { z: '1' } : {}) }),
  blob: (a, b, c, d) => new Blob([text(a), text(b).repeat(c + 1)], { type: `text/${text(d)}` }),
  file: (a, b, c, d) =>
    new File([text(a), text(b)], `${c}.txt`, {
      type: `text/${text(d)}`,
      lastModified: performance.now() * 1000,
    }),
  form: (a, b, c, d) => {
    const form = new FormData();
    form.append(text(a), text(b));
    form.append('file', new File([text(c)], text(d)));
    return form;
  },
  customEvent: (a, b, c, d) =>
    new CustomEvent(text(a), { detail: { b }, bubbles: c > 0, cancelable: d > 0 }),
  messageEvent: (a, b, c, d) =>
    new MessageEvent(text(a), { data: [b], origin: text(c), lastEventId: text(d) }),
  ownEvent: (a, b, c, d) => Object.assign(new Saved(text(a)), { id: b + 2 * c + 4 * d }),
};

const address = (n: number): string => `http://127.0.0.1:1/${n}`;

/** Those that jsdom lacks. */
export const NODE: Record<string, Maker> = {
  request: (a, b, c, d) =>
    new Request(address(a), { method: b ? 'PUT' : 'POST', headers: { c: text(c) }, body: text(d) }),
  upload: (a, b, c, d) => {
    const body = new FormData();
    body.append(text(a), text(b));
    return new Request(address(c), { method: 'POST', body, redirect: d ? 'error' : 'follow' });
  },
  response: (a, b, c, d) =>
    new Response(new Uint8Array([a]), { status: 200 + b, statusText: text(c), headers: { d } }),
  streamed: (a, b, c, d) =>
    new Response(new Blob([text(a), text(b)]).stream(), { status: 200 + c + 2 * d }),
};

/** Those that Node lacks. */
export const JSDOM: Record<string, Maker> = {
  key: (a, b, c, d) =>
    new KeyboardEvent(a ? 'keyup' : 'keydown', { key: text(b), ctrlKey: c > 0, repeat: d > 0 }),
  pointer: (a, b, c, d) =>
    new WheelEvent('wheel', { deltaY: a, clientX: b, button: c, shiftKey: d > 0 }),
  element: (a, b, c, d) =>
    Object.assign(document.createElement(a ? 'p' : 'i'), {
      id: text(b),
      title: text(c),
      textContent: text(d),
    }),
};

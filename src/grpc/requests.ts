import { Readable } from 'node:stream';

/** The requests of a call that streams both ways. Reading them throws if the call ends first. */
export class Requests implements AsyncIterable<unknown> {
  readonly #stream: Readable;

  constructor(stream: Readable) {
    this.#stream = stream;
  }

  /** Makes the requests, and the stream that feeds them. */
  static open(): [Requests, Readable] {
    const stream = new Readable({ objectMode: true, read: () => undefined });
    return [new Requests(stream), stream];
  }

  // A handler may leave one loop early and read on in another.
  [Symbol.asyncIterator](): AsyncIterator<unknown> {
    return this.#stream.iterator({ destroyOnReturn: false });
  }
}

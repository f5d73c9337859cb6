// What Jest and a transformer say to each other.

import type { Output } from '../compiler/source-maps';

/** What Jest tells a transformer about one file. */
export interface Request {
  readonly config: { readonly rootDir: string };
  readonly configString: string;
  /** Statements are to be counted. */
  readonly instrument: boolean;
  readonly supportsStaticESM?: boolean;
  readonly transformerConfig?: unknown;
}

type Method<Result> = (source: string, filename: string, request: Request) => Result;

/** A Jest transformer. It has one of the `process` methods at least. */
export interface Transformer {
  readonly canInstrument?: boolean;
  readonly getCacheKey?: Method<string>;
  readonly getCacheKeyAsync?: Method<Promise<string>>;
  readonly process?: Method<Output>;
  readonly processAsync?: Method<Promise<Output>>;
}

import type * as Crypto from 'node:crypto';
import { loadLazily } from '../../foundation/lazy';
import { builtIn, classNameOf } from '../classes';
import type { Kind } from '../protocol';
import { instance } from './instance';

type Key = Crypto.KeyObject | Crypto.webcrypto.CryptoKey;

function materialOf(key: Key): Crypto.KeyObject {
  return 'usages' in key ? (loadLazily('node:crypto') as typeof Crypto).KeyObject.from(key) : key;
}

/** Cryptographic keys, by their material. A report never shows that. */
export const key: Kind<Key> = {
  recognises: builtIn('KeyObject', 'CryptoKey'),

  equals: (actual, expected, comparing) =>
    instance.equals(actual as never, expected as never, comparing) &&
    materialOf(actual).equals(materialOf(expected)),

  print: (value) => `[${classNameOf(value)}: ${value.type}]`,
};

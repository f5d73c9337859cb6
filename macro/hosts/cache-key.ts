import { stamp } from '../../src/foundation/stamp';

/**
 * The Babel plugin's `toJSON`. babel-jest keys its cache on the Babel config as JSON, so with this an
 * upgrade recompiles every file. The plugin's options come next in that JSON, where every RegExp would
 * be `{}`. Nothing hands us those options, so RegExps spell themselves out until the present job ends.
 */
export function pluginAsJson(): string {
  if (!('toJSON' in RegExp.prototype)) {
    // eslint-disable-next-line @typescript-eslint/unbound-method -- it stays a method
    const { toString: value } = RegExp.prototype;
    Object.defineProperty(RegExp.prototype, 'toJSON', {
      value,
      configurable: true,
      writable: true,
    });
    queueMicrotask(() => Reflect.deleteProperty(RegExp.prototype, 'toJSON'));
  }
  return `mockery ${stamp}`;
}

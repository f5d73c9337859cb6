import { isReference } from '../foundation/builtins';
import type { Attempt, Comparison, Pattern as AnyPattern, Place } from '../patterns/pattern';
import { compile, Pattern } from '../remote/engine';
import { asBuffer } from './codec';

/** A message of google-protobuf. */
interface GoogleMessage {
  serializeBinary(): Uint8Array;
  toObject(): unknown;
}

/** Whether a value is a message of google-protobuf. */
export function isGoogleMessage(value: unknown): value is GoogleMessage {
  return (
    isReference(value) &&
    typeof value.serializeBinary === 'function' &&
    typeof value.toObject === 'function'
  );
}

/**
 * The pattern of a message of google-protobuf. Its fields change as it is read, and `toObject` hides
 * presence, so it is compared by its encoding, in which the keys of a map are sorted.
 */
export class EncodedMessage extends Pattern {
  private readonly bytes: Buffer;

  constructor(private readonly message: GoogleMessage) {
    super();
    this.bytes = asBuffer(message.serializeBinary());
  }

  matches(actual: unknown, _attempt: Attempt): boolean {
    return isGoogleMessage(actual) && this.bytes.equals(actual.serializeBinary());
  }

  override compare(actual: unknown, place: Place, comparison: Comparison): void {
    const { length } = comparison.differences;
    if (isGoogleMessage(actual) && !this.matches(actual, comparison.attempt))
      compile(this.shown(), 'data').compare(actual.toObject(), place, comparison);
    if (comparison.differences.length === length) super.compare(actual, place, comparison);
  }

  equals(other: AnyPattern): boolean {
    return other instanceof EncodedMessage && this.bytes.equals(other.bytes);
  }

  shown(): unknown {
    return this.message.toObject();
  }
}

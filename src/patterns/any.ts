import { MockeryError } from '../foundation/errors';
import { isAside } from '../foundation/quiet';
import { Pattern } from './pattern';

class Any extends Pattern {
  constructor(private readonly text: string) {
    super();
  }

  matches(): boolean {
    return true;
  }

  equals(other: Pattern): boolean {
    return other === this;
  }

  override covers(other: Pattern): boolean {
    return !other.matchesAbsent();
  }

  override readsContent(): boolean {
    return false;
  }

  shown(): unknown {
    return this;
  }

  override toAsymmetricMatcher(): string {
    return this.text;
  }

  override toString(): string {
    return this.asText();
  }

  toJSON(): string {
    return this.asText();
  }

  // A runner may print it, or send it to another process. Only in a pattern would the text be matched.
  private asText(): string {
    if (!isAside()) return this.text;
    throw new MockeryError(
      `${this.text} was turned into text or a number, so it would no longer match every value. ` +
        'Write any for the whole argument, or test the part that matters, as in ' +
        "where((error) => error.message.includes('timeout')).",
    );
  }
}

/** `any` and `_`: any value that is there. */
export const any: Pattern = new Any('any');

/** `...any`: marks where a list may hold anything more. */
export const rest: Pattern = new Any('...any');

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
}

/** `any` and `_`: any value that is there. */
export const any: Pattern = new Any('any');

/** `...any`: marks where a list may hold anything more. */
export const rest: Pattern = new Any('...any');

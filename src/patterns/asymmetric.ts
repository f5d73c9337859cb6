import { isDeepStrictEqual } from 'node:util';
import type { Fn, Members } from '../foundation/builtins';
import { create, getPrototypeOf, isArray, isReference } from '../foundation/builtins';
import { aside } from '../foundation/quiet';
import { descendsFrom, lineageFrom } from '../values/classes';
import type { Matcher } from '../values/equality';
import { isMatcher } from '../values/equality';
import { kindOf } from '../values/kind';
import { asAtCall } from '../values/snapshots';
import type { Attempt } from './pattern';
import { enclosing, Pattern } from './pattern';

const MOST_DEPTH = 8;

function withMembers(matcher: Matcher, members: object): Matcher {
  return Object.assign(create(getPrototypeOf(matcher) as object) as Matcher, matcher, members);
}

/** `expect.any(Class)`, for that class from any realm or any load of its module. */
function anyOf(matcher: Matcher, made: Fn): Matcher {
  const lineage = lineageFrom((made.prototype as object | undefined) ?? null);
  if (lineage.length === 0) return matcher;
  const asymmetricMatch = (actual: unknown): unknown =>
    matcher.asymmetricMatch(actual) || (isReference(actual) && descendsFrom(actual, lineage));
  return withMembers(matcher, { asymmetricMatch });
}

/** The value with each `expect.any` in it widened. It is the value itself if it holds none. */
function acrossRealms(value: unknown, depth = 0): unknown {
  if (typeof value !== 'object' || !value || value instanceof Pattern || depth > MOST_DEPTH)
    return value;
  if (isMatcher(value)) {
    const { sample } = value as unknown as Members;
    if (typeof sample === 'function')
      return value.constructor.name === 'Any' ? anyOf(value, sample as Fn) : value;
    const widened = acrossRealms(sample, depth + 1);
    return widened === sample || !isReference(sample)
      ? value
      : withMembers(value, { sample: widened });
  }
  if (kindOf(value) !== 'object' && kindOf(value) !== 'array') return value;
  const changes = Object.entries(value as Members).flatMap(([key, part]) => {
    const widened = acrossRealms(part, depth + 1);
    return Object.is(widened, part) ? [] : [[key, widened] as const];
  });
  if (changes.length === 0) return value;
  return Object.assign(isArray(value) ? [] : {}, value, Object.fromEntries(changes));
}

/** A runner's asymmetric matcher. */
export class Asymmetric extends Pattern {
  private readonly widened: Matcher;

  constructor(private readonly matcher: Matcher) {
    super();
    this.widened = acrossRealms(matcher) as Matcher;
  }

  matches(actual: unknown, attempt: Attempt): boolean {
    const outer = enclosing.attempt;
    const earlier = attempt.doubt;
    enclosing.attempt = attempt;
    attempt.doubt = undefined;
    try {
      const passed = asAtCall(actual, attempt.snapshots);
      const isMatch = aside(() => this.widened.asymmetricMatch(passed));
      // The matcher may have negated what a pattern inside it could not tell.
      return Boolean(isMatch) || attempt.doubt !== undefined;
    } finally {
      enclosing.attempt = outer;
      if (earlier) attempt.doubt = earlier;
    }
  }

  override matchesAbsent(): boolean {
    return Boolean(this.matcher.asymmetricMatch(undefined));
  }

  equals(other: Pattern): boolean {
    return other instanceof Asymmetric && isDeepStrictEqual(other.matcher, this.matcher);
  }

  override covers(other: Pattern): boolean {
    return this.equals(other) || this.matchesPrimitive(other);
  }

  shown(): unknown {
    return this.matcher;
  }
}

import type { Fn, Members } from '../foundation/builtins';
import {
  enumerableKeys,
  isArray,
  isClass,
  isReference,
  keys,
  values,
} from '../foundation/builtins';
import { MockeryError } from '../foundation/errors';
import { rest } from './any';
import { ArgumentsPattern } from './arguments';
import { ArrayPattern, extraKeys } from './array';
import { Asymmetric } from './asymmetric';
import { checkExtent, Copier, PastLimit } from '../values/copy';
import { isMatcher } from '../values/equality';
import { hasEqualityTesters } from '../values/jest-equality';
import { isElement } from '../seams/components';
import { isMock, isRunnerMock } from '../values/identity';
import { kindFor, kindOf } from '../values/kind';
import { awsCommand } from '../values/kinds/aws-command';
import { ObjectPattern } from './object';
import { Pattern } from './pattern';
import { NamedFunction, takesNothing } from './predicate';
import { Tested } from './equality-testers';
import { Closure, Equal, Primitive, Same } from './value';

/** What the macro says of a value in a pattern: the variable it came from, or that it ends in `...any`. */
export class Noted {
  constructor(
    readonly value: unknown,
    readonly name: string | undefined,
    readonly open: boolean,
  ) {}
}

/** How a value is read: as written, with every object open (`partial`), or as plain data (`pin`). */
type Reading = 'exact' | 'partial' | 'data';

class Compiler {
  private readonly ancestors: object[] = [];
  private values = 0;
  readonly hasTesters = hasEqualityTesters();

  constructor(private readonly reading: Reading) {}

  compile(value: unknown, isArgument = false, open = this.reading === 'partial'): Pattern {
    if (!isReference(value)) return this.data(new Primitive(value));
    if (isMock(value)) return new Same(value);
    if (typeof value === 'function') return this.function(value, isArgument);
    if (value instanceof Noted) return this.noted(value, isArgument, open);
    if (value instanceof Pattern) return this.reading === 'data' ? new Same(value) : value;

    const kind = kindOf(value);
    if (isMatcher(value)) {
      if (this.reading !== 'data') return new Asymmetric(value);
      if (kind !== 'object') return new Same(value);
    }
    if (!this.ancestors.includes(value)) {
      if (isElement(value)) return this.element(value);
      if (kind === 'object' && (open || !(Symbol.iterator in value)))
        return this.object(value, open);
      if (kind === 'array' && extraKeys(value as never).length === 0)
        return this.array(value as never);
    }
    if (kindFor(value) === awsCommand && value.input instanceof Noted)
      value.input = this.compile(value.input);
    return new Equal(new Copier().copy(value));
  }

  /** As `compile`, where the macro has seen that each array and object is a plain literal. */
  literal(value: unknown, isArgument = false): Pattern {
    if (!isReference(value)) return new Primitive(value);
    if (isArray(value)) return new ArrayPattern(this.literals(value));
    if (value instanceof Noted) return this.noted(value, isArgument, false);
    if (value instanceof Pattern) return value;
    return new ObjectPattern(keys(value), this.literals(values(value)), false);
  }

  literals(items: readonly unknown[], areArguments = false): Pattern[] {
    const patterns = new Array<Pattern>(items.length);
    for (let index = 0; index < items.length; index++)
      patterns[index] = this.literal(items[index], areArguments);
    return patterns;
  }

  private function(fn: Fn, isArgument: boolean): Pattern {
    if (!isArgument)
      return this.reading === 'data' && this.ancestors.length === 0
        ? new Same(fn)
        : new Closure(fn);
    const mayTest = !isClass(fn) && !isRunnerMock(fn) && !takesNothing(fn);
    return mayTest ? new NamedFunction(fn, fn.name || 'given as an argument') : new Same(fn);
  }

  private noted({ value, name, open }: Noted, isArgument: boolean, isOpen: boolean): Pattern {
    // A function that the test names is meant itself, and not one that looks like it.
    const isNamed = typeof value === 'function' && !isArgument;
    const pattern = isNamed ? new Same(value) : this.compile(value, isArgument, open || isOpen);
    // A variable that holds a pattern is not pinned, and others may share that pattern.
    if (pattern !== value) pattern.pinnedAs = name;
    return pattern;
  }

  private object(value: Members, open: boolean): Pattern {
    const listed = enumerableKeys(value);
    this.enter(value, listed.length);
    const fields = listed.map((key) => this.compile(value[key]));
    this.ancestors.pop();
    const pattern = new ObjectPattern(listed, fields, open);
    return open ? pattern : this.data(pattern);
  }

  /** Who rendered an element, and where, is no part of what it says. */
  private element({ type, key, props }: Members): Pattern {
    const fields = [
      isReference(type) ? new Same(type) : this.compile(type),
      this.compile(key),
      this.compile(props),
    ];
    return new ObjectPattern(['type', 'key', 'props'], fields, true);
  }

  private array(value: readonly unknown[]): Pattern {
    this.enter(value, value.length);
    const items: Pattern[] = [];
    for (const item of value) items.push(this.compile(item));
    this.ancestors.pop();
    const pattern = new ArrayPattern(items);
    return items.includes(rest) ? pattern : this.data(pattern);
  }

  private data(pattern: Pattern): Pattern {
    return this.hasTesters ? new Tested(pattern) : pattern;
  }

  private enter(value: object, size: number): void {
    checkExtent(this.ancestors.push(value), (this.values += size));
  }
}

function explained(error: unknown): unknown {
  if (!(error instanceof PastLimit)) return error;
  return new MockeryError(
    `A value in this pattern ${error.limit}, which is past the limit. ` +
      'Match it with same(value), any or where(...).',
  );
}

/** Turns a value into a pattern. Plain data is read now, so later changes to it do not count. */
export function compile(value: unknown, reading: Reading): Pattern {
  try {
    return new Compiler(reading).compile(value);
  } catch (error) {
    throw explained(error);
  }
}

/**
 * Turns the arguments of a written call into its pattern.
 *
 * @param isLiteral The macro has seen that they need no inspection, except for what it has noted.
 */
export function compileArguments(args: readonly unknown[], isLiteral: boolean): ArgumentsPattern {
  const compiler = new Compiler('exact');
  try {
    if (isLiteral && !compiler.hasTesters)
      return new ArgumentsPattern(compiler.literals(args, true));
    return new ArgumentsPattern(args.map((arg) => compiler.compile(arg, true)));
  } catch (error) {
    throw explained(error);
  }
}

import type { Fn, Members } from '../foundation/builtins';
import { isReference } from '../foundation/builtins';
import { MockeryError } from '../foundation/errors';
import type { Site } from '../ledger/site';
import type { Spec } from '../ledger/spec';
import { ArgumentsPattern } from '../patterns/arguments';
import { compileArguments } from '../patterns/compile';
import { isMock, unwrapped } from '../values/identity';
import { quietly } from '../foundation/quiet';
import { describe } from '../report/load';
import { functionKeys } from '../seams/members';
import { readMember } from '../doubles/mock-object';
import { meaningOfMember } from '../reach/subject';
import { componentIn } from '../seams/components';
import { targetOf } from '../seams/targets';
import { argumentsOfElement } from './elements';
import type { Located } from '../reach/watch';

/** What the macro makes of a written call, or of a function named without a call. */
export interface Written extends Site {
  /** For a bare name: its value. */
  readonly value?: unknown;
  /** For a member: the object, and the key. A global has a key and no holder. */
  readonly holder?: unknown;
  readonly key?: PropertyKey;
  readonly source?: string;
  readonly isModule?: boolean;
  /** For `silence`: the same name, read as a function. */
  readonly asFunction?: Written;
  readonly isNew?: boolean;
  /** It was written as JSX, and its one argument is the props. */
  readonly isElement?: boolean;
  /** For a stub: `.once()` follows it. */
  readonly isOnce?: boolean;
  readonly args?: readonly unknown[];
  /** Each of `args`, at any depth, is a primitive, a plain array or object literal, a pattern or noted. */
  readonly isLiteral?: boolean;
}

const globalObject = globalThis;

function holderOf(written: Written): unknown {
  if (written.key === undefined) return undefined;
  return 'holder' in written ? unwrapped(written.holder) : globalObject;
}

function read(written: Written, holder: unknown): unknown {
  if (written.key === undefined) return written.value;
  return isReference(holder) ? readMember(holder, written.key) : undefined;
}

/** The value that was named. For a `memo` or `forwardRef` component, that is its function. */
export function valueOf(written: Written, holder = holderOf(written)): unknown {
  const value = read(written, holder);
  const inner = componentIn(value);
  return inner ? inner.holder[inner.key] : value;
}

/** Finds the target that was named. Undefined if the name holds no function. */
export function tryLocate(written: Written): Located | undefined {
  const named = holderOf(written);
  const value = read(written, named);
  const inner = componentIn(value);
  const fn = inner ? inner.holder[inner.key] : value;
  if (typeof fn !== 'function') return undefined;
  const { at, name, text, source, isModule = false } = written;
  const holder = inner?.holder ?? named;
  const key = inner?.key ?? written.key;
  const { target, receiver } =
    inner || key === undefined
      ? { target: targetOf(fn as Fn, name), receiver: undefined }
      : meaningOfMember(holder as Members, key, fn as Fn, written);
  // React passes a ref after the props, which a written call need not mention.
  if (inner) target.visibleArguments = Math.min(target.visibleArguments, 1);
  return {
    target,
    receiver,
    holder,
    constructs: written.args ? written.isNew === true : undefined,
    site: text === undefined ? { at, name } : { at, name, text },
    key,
    source: inner ? undefined : source,
    isModule: isModule && !inner,
  };
}

/** Finds the target that was named, or throws an error that suggests the nearest name. */
export function locate(written: Written): Located {
  const subject = tryLocate(written);
  if (subject) return subject;
  const holder = holderOf(written);
  const keys = isReference(holder) ? functionKeys(holder) : [];
  const isOnMock = isReference(holder) && isMock(holder);
  throw new MockeryError(
    describe((report) =>
      report.notAFunction(written, { holder, value: valueOf(written, holder), keys, isOnMock }),
    ),
  );
}

/** Adds the pattern: the written arguments, or without them any `arity` arguments. */
export function specOf(
  subject: Located,
  { args, isLiteral, isElement }: Written,
  arity?: number,
): Spec & Located {
  const { target, receiver, holder, constructs, site, key, source, isModule } = subject;
  const pattern = args
    ? quietly(() => {
        if (isElement)
          return compileArguments(argumentsOfElement(subject, args), isLiteral === true);
        const read = target.transport?.readArguments?.(args, site);
        return compileArguments(read ?? args, !read && isLiteral === true);
      })
    : ArgumentsPattern.ofArity(arity);
  return { target, receiver, holder, constructs, site, key, source, isModule, pattern };
}

import type { Fn, Members } from '../foundation/builtins';
import {
  create,
  defineProperty,
  getOwnPropertyDescriptor,
  getPrototypeOf,
  hasOwn,
} from '../foundation/builtins';
import { MockeryError } from '../foundation/errors';
import { isLenient } from '../ledger/lenience';
import type { Transport } from '../ledger/target';
import { callOwner, findOwner, isOutsideTests, runAs } from '../ownership/current';
import type { Owner } from '../ownership/owner';
import { isMock, markAsMock, unwrapped } from '../values/identity';
import { decide } from '../dispatch/decide';
import type { Answer } from '../dispatch/perform';
import { perform, performAsync, performNew } from '../dispatch/perform';
import type { SeamedTarget } from '../seams/targets';
import { addTarget, knownTarget, wasAsync } from '../seams/targets';
import { insteadOfJestName, insteadOfJestRecord, isJestName, isJestRecord } from './jest-names';
import { isProbe } from './probes';

// What frameworks look for on what they are given. A mock that had these would take their calls.
const HOOKS = new Set<PropertyKey>([
  'inspect',
  // What React asks of a component. With the first, it would take a mock for a class.
  ...['isReactComponent', 'defaultProps', 'propTypes', 'contextType', 'contextTypes'],
  ...['childContextTypes', 'getDerivedStateFromProps', 'getDefaultProps', 'PropTypes'],
  // The lifecycle hooks that Nest and Angular call on any provider that has them.
  ...['onModuleInit', 'onApplicationBootstrap', 'onModuleDestroy', 'beforeApplicationShutdown'],
  ...['onApplicationShutdown', 'ngOnDestroy'],
]);

const isInert = (key: PropertyKey): boolean => isProbe(key) || HOOKS.has(key);

// For each mock that a test made, that test. A mock's members are its maker's too.
const makers = new WeakMap<object, Owner>();

function noteMaker(mock: object): void {
  const owner = findOwner();
  if (owner?.kind === 'test') makers.set(mock, owner);
}

/** Whether a mock must answer as `maker`, because the call has no test of its own. */
const standsIn = (maker: Owner | undefined): maker is Owner =>
  maker !== undefined && isOutsideTests() && maker.active;

// The members that stand for a class's async methods.
const asyncMembers = new WeakSet<object>();

const instanceTargets = new WeakMap<object, SeamedTarget>();

/** The target that stands for a whole mock. That of a class's instance is never called. */
export function targetOfMock(mock: object): SeamedTarget | undefined {
  return instanceTargets.get(mock) ?? knownTarget(mock);
}

type Namer = (key: PropertyKey) => unknown;
const namers = new WeakMap<object, Namer>();

/** Reads a member for a written call. On a mock, that makes a member of a key that is otherwise inert. */
export function readMember(holder: Members, key: PropertyKey): unknown {
  const namer = namers.get(holder);
  return namer ? namer(key) : holder[key];
}

/** A mock's members, each made when it is first needed. */
class MemberTable {
  private readonly members = new Map<PropertyKey, SeamedTarget>();

  constructor(
    private readonly name: string,
    private readonly whole: () => SeamedTarget,
    private readonly transport?: Transport,
    private readonly isAsyncAt?: (key: PropertyKey) => boolean,
  ) {}

  get(key: PropertyKey): Fn {
    let member = this.members.get(key);
    if (!member) {
      const name = typeof key === 'symbol' ? `${this.name}[${String(key)}]` : `${this.name}.${key}`;
      const prototype = getPrototypeOf(this.whole().fn) as Members;
      const inherited = isMock(prototype) ? readMember(prototype, key) : undefined;
      const shared = typeof inherited === 'function' ? knownTarget(inherited) : undefined;
      member = callableMock(name, {}, this.whole().mock, this.transport, shared);
      this.members.set(key, member);
      member.memberOf = this.whole();
      if (this.isAsyncAt?.(key)) asyncMembers.add(member.fn);
    }
    return member.fn;
  }

  /** The member, if the present test has named it. */
  ifNamed(key: PropertyKey): Fn | undefined {
    const member = this.members.get(key);
    if (!member) return undefined;
    const maker = makers.get(this.whole().mock as object);
    const { ledger } = standsIn(maker) ? maker : callOwner();
    return ledger.watches(member, undefined) ? member.fn : undefined;
  }
}

/** Stands for a method of the runner's mocks, which a lenient mock would otherwise take in silence. */
function refusal(key: string, name: string): Fn {
  return () => {
    throw new MockeryError(insteadOfJestName(key, name));
  };
}

// As a member, it would pass for an empty list.
function refuseJestRecord(name: string, key: string): never {
  throw new MockeryError(insteadOfJestRecord(name, key));
}

function stepIfLenient(target: SeamedTarget, self: unknown, args: unknown[]): Answer | undefined {
  const call = { receiver: self, constructs: false };
  return isLenient(target, callOwner().ledger, call)
    ? (decide(target, self, args, false) as Answer)
    : undefined;
}

function supply(base: object, supplied: object): void {
  for (const key of Reflect.ownKeys(supplied)) {
    defineProperty(base, key, { ...getOwnPropertyDescriptor(supplied, key), configurable: true });
  }
}

/**
 * A mock that can be called, constructed and asked for any member, since a type does not say at run
 * time which of those it is for. Returns its target, whose `fn` is the mock.
 *
 * @param shared For a method of what `new` on a mock gave: that method of the mock's `prototype`.
 */
export function callableMock(
  name: string,
  supplied: object,
  root?: object,
  transport?: Transport,
  shared?: SeamedTarget,
): SeamedTarget {
  // A bound function can be constructed and has no `prototype` for a proxy to have to report.
  const base = function () {}.bind(undefined) as unknown as Fn & Members;
  defineProperty(base, 'name', { value: name, writable: true });
  defineProperty(base, 'length', { writable: true });
  supply(base, supplied);
  const table = new MemberTable(name, () => target, transport);
  const isSupplied = (key: PropertyKey): boolean =>
    key === 'name' || key === 'length' ? hasOwn(supplied, key) : hasOwn(base, key);
  // A mock's target refuses a call that nothing answers, and has no original to call.
  const stepFor = (self: unknown, args: unknown[], constructs: boolean): Answer =>
    decide(target, self, args, constructs) as Answer;

  const call = (self: unknown, args: unknown[]): unknown => {
    const own = stepFor(self, args, false);
    const inherited = shared && stepIfLenient(shared, self, args);
    const step = inherited && own.isSilence ? inherited : own;
    return asyncMembers.has(mock) ? performAsync(step, self, args) : perform(step, self, args);
  };
  const make = (args: unknown[], newTarget: Fn): object => {
    const step = stepFor(undefined, args, true);
    // An instance of a subclass keeps that class's methods, and inherits the mock's.
    if (unwrapped(newTarget) !== mock) return performNew(step, newTarget, args);
    if (!step.isSilence) return performNew(step, base, args);
    // Code goes on to call the methods of what it has made.
    const instance = callableMock(`new ${name}()`, {}, target.mock);
    instance.memberOf = target;
    Reflect.setPrototypeOf(instance.fn, table.get('prototype'));
    return performNew({ ...step, kind: 'returns', value: instance.fn }, base, args);
  };

  const mock: Fn = new Proxy<Fn & Members>(base, {
    apply: (_base, self, args: unknown[]) =>
      standsIn(maker) ? runAs(maker, () => call(self, args)) : call(self, args),
    construct: (_base, args: unknown[], newTarget) =>
      standsIn(maker)
        ? runAs(maker, () => make(args, newTarget as Fn))
        : make(args, newTarget as Fn),
    get(_base, key): unknown {
      if (isSupplied(key)) return base[key];
      if (isInert(key)) return table.ifNamed(key);
      if (key === 'toString') return table.ifNamed(key) ?? (() => name);
      if (isJestName(key as string)) return table.ifNamed(key) ?? refusal(key as string, name);
      if (isJestRecord(name, key as string))
        return table.ifNamed(key) ?? refuseJestRecord(name, key as string);
      if (key === 'arguments' || key === 'caller' || !(key in base)) return table.get(key);
      return table.ifNamed(key) ?? base[key];
    },
  });
  if (!root) noteMaker(mock);
  const maker = makers.get(root ?? mock);
  const target = addTarget(mock, name);
  target.mock = root ?? mock;
  target.memberOf = root && targetOfMock(root);
  target.transport = transport;
  markAsMock(mock);
  namers.set(mock, (key) => (isSupplied(key) ? base[key] : table.get(key)));
  return target;
}

const IDENTITY = Symbol('mockOf');

/** A mock of a class's instance: it has the class's methods and accessors, and no others. */
export function instanceMock(name: string, prototype: object, supplied: object): object {
  const base = create(prototype) as Members;
  // Functions are compared by identity, so `toEqual` tells two mocks of one class apart.
  base[IDENTITY] = defineProperty.bind(undefined);
  defineProperty(base[IDENTITY] as object, 'name', { value: name });
  supply(base, supplied);

  const declared = (key: PropertyKey): PropertyDescriptor | undefined => {
    for (let at = prototype; getPrototypeOf(at) !== null; at = getPrototypeOf(at) as object) {
      const own = getOwnPropertyDescriptor(at, key);
      if (own) return own;
    }
    return undefined;
  };
  const isMocked = (key: PropertyKey): boolean => {
    const own = key === 'constructor' || hasOwn(base, key) ? undefined : declared(key);
    return own !== undefined && (typeof own.value === 'function' || !('value' in own));
  };
  const table = new MemberTable(
    name,
    () => whole,
    undefined,
    (key) => {
      const method: unknown = declared(key)?.value;
      return typeof method === 'function' && wasAsync(method as Fn);
    },
  );

  const mock: object = new Proxy(base, {
    get(_base, key): unknown {
      if (key === 'toString' && !hasOwn(base, key)) return table.ifNamed(key) ?? (() => name);
      if (!isMocked(key)) return base[key];
      return isInert(key) || key === 'valueOf' ? table.ifNamed(key) : table.get(key);
    },
    // The class's own setters would run on an instance that was never constructed.
    set: (_base, key, value: unknown) =>
      defineProperty(base, key, { value, writable: true, enumerable: true, configurable: true }),
  });
  const whole = addTarget(base[IDENTITY] as Fn, name);
  whole.mock = mock;
  instanceTargets.set(mock, whole);
  noteMaker(mock);
  markAsMock(mock);
  namers.set(mock, (key) => (isMocked(key) ? table.get(key) : base[key]));
  return mock;
}

import { isMainThread } from 'node:worker_threads';
import type { Members } from '../foundation/builtins';
import { isReference } from '../foundation/builtins';
import { MockeryError } from '../foundation/errors';
import type { Site } from '../ledger/site';
import { mockedModules } from '../modules/mocked';
import { findConstant, isReadThrough, placesWith, requiredAt } from '../overrides/constants';
import { environmentVariable } from '../overrides/environment';
import { addOverride, withRealValues } from '../overrides/in-force';
import type { Place } from '../overrides/place';
import { propertyOf } from '../overrides/property';
import { requireOwner } from '../ownership/current';
import type { Owner } from '../ownership/owner';
import { describe } from '../report/load';
import type { OverrideFault } from '../report/overrides';
import { isModuleObject } from '../seams/members';
import { exportName } from '../seams/protocol';
import { isMock, unwrapped } from '../values/identity';

/** What the macro makes of the first argument of `override`. */
interface Overridden extends Site {
  /** For an imported name: reads it. */
  readonly read?: () => unknown;
  /** For a member: its object. A global has none. */
  readonly holder?: unknown;
  /** The member's key, or the name that the module exports. */
  readonly key: PropertyKey;
  readonly source?: string;
  readonly isModule?: boolean;
}

const globalObject = globalThis;

function refuse(fault: OverrideFault, site: Site): never {
  throw new MockeryError(describe((report) => report.overrideFault(fault, site)));
}

/** Whether a module has code of the project's, which reads a constant in ways that its exports do not show. */
const isProjectCode = (source = ''): boolean => source.startsWith('.') && !source.endsWith('.json');

function constant(named: Overridden, read: () => unknown, holder?: Members): Place {
  const key = String(named.key);
  const { at, source } = named;
  const own = findConstant(read);
  // A function's own module would go on calling it.
  if (
    typeof read() === 'function' &&
    !(own && placesWith(own).some(({ isRefreshed }) => isRefreshed))
  )
    refuse('function', named);
  if (own) return own;
  const supplied = [...mockedModules().values()]
    .filter((mocked) => mocked.isLoaded && mocked.names().includes(key))
    .map((mocked) => propertyOf(mocked.exports(), key))
    .find((each) => isReadThrough(read, each));
  if (supplied) return supplied;
  const exports = holder ?? (source === undefined ? undefined : requiredAt(at, source));
  if (exports && !(key in exports)) refuse(holder ? 'notExported' : 'noSeam', named);
  const member = exports && (!isProjectCode(source) || isMock(exports)) && propertyOf(exports, key);
  return member && isReadThrough(read, member) ? member : refuse('noSeam', named);
}

function checkVariable(named: Overridden, value: unknown, owner: Owner): void {
  if (value !== undefined && typeof value !== 'string') refuse('notText', named);
  if (named.key === 'TZ' && !isMainThread) refuse('zoneInThread', named);
  if (named.key === 'TZ' && owner.concurrent) refuse('zone', named);
  if (owner.concurrent && !/\bprocess\.env\b/.test(named.name)) refuse('keptEnv', named);
}

function placeOf(named: Overridden, value: unknown, owner: Owner): Place {
  const { read } = named;
  if (read) return withRealValues(() => constant(named, read));
  const holder = 'holder' in named ? unwrapped(named.holder) : globalObject;
  if (!isReference(holder)) return refuse('noObject', named);
  const key = typeof named.key === 'symbol' ? named.key : String(named.key);
  if (typeof key === 'symbol') return propertyOf(holder, key);
  const variable = environmentVariable(holder, key);
  if (variable) checkVariable(named, value, owner);
  else if (isModuleObject(holder))
    return withRealValues(() => constant(named, () => holder[key], holder));
  return variable ?? propertyOf(holder, key);
}

/** An ES module's import of such an export keeps the real value, which only its read can show. */
function exportNamed({ name, holder, key, source }: Overridden): string | undefined {
  const from = holder === process ? 'process' : name.split('.').length === 2 ? source : undefined;
  return from && exportName(from, String(key));
}

/** What `override(subject, value)` expands to. */
export function override(named: Overridden, value: unknown): void {
  const owner = requireOwner('override');
  const site = { at: named.at, name: named.name, exportName: exportNamed(named) };
  addOverride(placeOf(named, value, owner), value, site, owner);
}

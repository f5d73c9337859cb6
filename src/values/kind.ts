// Sorts a value of any realm into its kind. A new kind is one file in kinds/, and its place here.

import { types } from 'node:util';
import { getOwnPropertyDescriptor, getPrototypeOf, isArray } from '../foundation/builtins';
import { lineageFrom, lineageOf } from './classes';
import { array } from './kinds/array';
import { awsCommand } from './kinds/aws-command';
import { binary } from './kinds/binary';
import { blob } from './kinds/blob';
import { date } from './kinds/date';
import { domNode } from './kinds/dom-node';
import { entries } from './kinds/entries';
import { error } from './kinds/error';
import { event } from './kinds/event';
import { closure } from './kinds/function';
import { httpMessage } from './kinds/http-message';
import { immutable } from './kinds/immutable';
import { instance } from './kinds/instance';
import { key } from './kinds/key';
import { map } from './kinds/map';
import { object } from './kinds/object';
import { set } from './kinds/set';
import { unique } from './kinds/unique';
import { url } from './kinds/url';
import type { Kind, Lineage } from './protocol';

type AnyKind = Kind<object>;

const KINDS: readonly AnyKind[] = [
  ...[object, array, map, set, date, binary, closure, unique, error],
  ...[url, entries, blob, httpMessage, event, domNode, immutable, key, awsCommand, instance],
];

const { isProxy } = types;
const { toStringTag } = Symbol;
const objectPrototype = Object.prototype;
const arrayPrototype = Array.prototype;
const byLineage = new WeakMap<Lineage, AnyKind>();
const dataByPrototype = new WeakMap<object, AnyKind | null>();

function kindOfLineage(lineage: Lineage): AnyKind {
  let kind = byLineage.get(lineage);
  if (!kind) byLineage.set(lineage, (kind = KINDS.find((each) => each.recognises(lineage))!));
  return kind;
}

/** The kind that knows a value. It looks through a Proxy. */
export function kindFor(value: object): AnyKind {
  if (typeof value === 'function') return closure;
  return isArray(value) ? array : kindOfLineage(lineageOf(value));
}

function dataKindOfPrototype(prototype: object): AnyKind | null {
  if (isProxy(prototype)) return null;
  const lineage = lineageFrom(prototype);
  const [nearest] = lineage;
  if (!nearest) {
    // Of the prototypes that are no class's, only a realm's `Object.prototype` makes plain data.
    const made: unknown = getOwnPropertyDescriptor(prototype, 'constructor')?.value;
    return typeof made === 'function' && getPrototypeOf(prototype) === null ? object : null;
  }
  const isBuiltIn = nearest.isNative || nearest.name === 'Buffer';
  return isBuiltIn && nearest.prototype === prototype ? kindOfLineage(lineage) : null;
}

/** The kind of plain data. Undefined for all else, subclasses and proxies included. It runs no code. */
export function dataKindFor(value: object): AnyKind | undefined {
  if (isProxy(value)) return undefined;
  const prototype = getPrototypeOf(value) as object | null;
  if (prototype === objectPrototype || prototype === null)
    return toStringTag in value ? undefined : object;
  if (prototype === arrayPrototype) return isArray(value) ? array : undefined;
  let kind = dataByPrototype.get(prototype);
  if (kind === undefined) dataByPrototype.set(prototype, (kind = dataKindOfPrototype(prototype)));
  return kind?.data?.confirms(value) ? kind : undefined;
}

/** The name of a value's kind of plain data, or `instance`. */
export function kindOf(value: object): NonNullable<Kind['data']>['name'] | 'instance' {
  return dataKindFor(value)?.data?.name ?? 'instance';
}

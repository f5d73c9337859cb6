// Node allows no accessor on `process.env`. So while tests need different values, a proxy takes its place.

import { runInThisContext } from 'node:vm';
import {
  defineProperty,
  deleteProperty,
  getOwnPropertyDescriptor,
  ownKeys,
} from '../foundation/builtins';
import { root } from '../ownership/runner';
import type { Override, Place, View } from './place';
import { placesByKey } from './place';

type Env = NodeJS.ProcessEnv;

function assign(env: Env, name: string, value: unknown): void {
  if (value === undefined) deleteProperty(env, name);
  else env[name] = value as string;
}

/** The proxy for one `process.env`, and the variables for which it asks. */
class Front {
  readonly proxy: Env;
  private readonly asked = new Map<PropertyKey, View>();

  constructor(readonly env: Env) {
    const overrideOf = (name: PropertyKey): Override | undefined => this.asked.get(name)?.();
    const has = (name: PropertyKey): boolean => {
      const override = overrideOf(name);
      return override ? override.value !== undefined : name in env;
    };
    const change = (name: PropertyKey, value: string | undefined): boolean => {
      const override = overrideOf(name);
      if (override) override.value = value;
      return override !== undefined;
    };
    this.proxy = new Proxy(env, {
      get: (_env, name: string) => (overrideOf(name) ?? { value: env[name] }).value,
      has: (_env, name) => has(name),
      ownKeys: () => [...new Set([...ownKeys(env), ...this.asked.keys()])].filter(has) as string[],
      getOwnPropertyDescriptor(_env, name) {
        const override = overrideOf(name);
        if (!override) return getOwnPropertyDescriptor(env, name);
        const { value } = override;
        return value === undefined
          ? undefined
          : { value, writable: true, enumerable: true, configurable: true };
      },
      set: (_env, name, value: unknown) =>
        change(name, String(value)) || Reflect.set(env, name, value),
      defineProperty: (_env, name, descriptor) =>
        change(name, String(descriptor.value)) || defineProperty(env, name, descriptor),
      deleteProperty: (_env, name) => change(name, undefined) || deleteProperty(env, name),
    });
  }

  /** False if something else has taken the place of `process.env`. */
  add(name: string, view: View): boolean {
    if (process.env !== this.env && process.env !== this.proxy) return false;
    this.asked.set(name, view);
    process.env = this.proxy;
    return true;
  }

  remove(name: string): void {
    this.asked.delete(name);
    if (this.asked.size === 0 && process.env === this.proxy) process.env = this.env;
  }
}

const fronts = new WeakMap<object, Front>();

/** One environment variable. */
class Variable implements Place {
  /** Each environment that was written, with what it held. */
  private kept: (readonly [Env, string | undefined])[] | undefined = undefined;

  constructor(
    private readonly front: Front,
    private readonly name: string,
  ) {}

  get(): unknown {
    return this.front.env[this.name];
  }

  put(value: unknown): boolean {
    const { front, name } = this;
    // Jest gives each file a copy, which neither the time zone nor a child process follows. But it does
    // not tell of a file that fails to load, so until the tests start only the time zone goes further.
    const real =
      name === 'TZ' || !root.active ? (runInThisContext('process.env') as Env) : front.env;
    this.kept ??= [front.env, fronts.get(real)?.env ?? real].map((env) => [env, env[name]]);
    for (const [env] of this.kept) assign(env, this.name, value);
    return true;
  }

  ask(view: View, common: Override | undefined): boolean {
    if (this.name === 'TZ') return false;
    if (common) this.put(common.value);
    const [[, real] = [undefined, undefined]] = this.kept ?? [];
    const unchanged = { value: real };
    return this.front.add(this.name, () => view() ?? (this.kept && unchanged));
  }

  restore(): boolean {
    this.front.remove(this.name);
    for (const [env, value] of this.kept ?? []) assign(env, this.name, value);
    this.kept = undefined;
    return true;
  }
}

const variables = placesByKey((front, name: string) => new Variable(front as Front, name));

/** The place that `holder[name]` is, if `holder` is `process.env`. */
export function environmentVariable(holder: object, name: string): Place | undefined {
  let front = fronts.get(holder);
  if (!front && holder === process.env) {
    front = new Front(process.env);
    fronts.set(holder, front).set(front.proxy, front);
  }
  return front && variables(front, name);
}

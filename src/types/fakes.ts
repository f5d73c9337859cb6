import type { HandlerOf } from './signatures';

type FakeClass<Statics, Instance> = Partial<Omit<Statics, 'prototype'>> &
  ({ prototype: Partial<Instance> } | (Partial<Instance> & { prototype?: never }));

/** What can stand for a module, class, object or function: any part of it. */
export type Fake<Original> =
  | Partial<Original>
  | (Original extends abstract new (...args: never[]) => infer Instance
      ? FakeClass<Original, Instance>
      : HandlerOf<Original>);

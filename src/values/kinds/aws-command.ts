import { hasOwn, ownKeys } from '../../foundation/builtins';
import { allowsClass, classNameOf } from '../classes';
import { copyProperty } from '../properties';
import type { Kind } from '../protocol';

/** The commands of the AWS SDK: their class and input. The rest is made anew for each command. */
export const awsCommand: Kind = {
  recognises: (lineage) =>
    lineage.some(({ prototype }) => hasOwn(prototype, 'resolveMiddleware')) &&
    lineage.some(({ source }) => source.includes('middlewareStack')),

  copy(from, copying) {
    const listed = ownKeys(from);
    copying.count(listed.length, 1);
    const to = copying.link(from, {});
    for (const key of listed)
      copyProperty(from, to, key, (value) => (key === 'input' ? copying.field(value) : value));
    return to;
  },

  equals: (actual, expected, comparing) =>
    allowsClass(actual, expected) &&
    comparing.equal((comparing.atCall(actual) ?? actual).input, expected.input),

  print: (value, atCall, show) => `${classNameOf(value)} ${show((atCall ?? value).input)}`,
};

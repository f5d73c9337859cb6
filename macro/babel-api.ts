import type * as Babel from '@babel/core';

// The builders come from the Babel that is running, so one build serves Babel 7 and 8.
export let t: typeof Babel.types;
export let template: typeof Babel.template;

/** Each entry point calls this before it builds a node. */
export function useBabel(babel: Pick<typeof Babel, 'types' | 'template'>): void {
  t = babel.types;
  template = babel.template;
}

/** An object literal with the fields that have a value. */
export function objectOf(
  fields: Record<string, Babel.types.Expression | string | boolean | undefined>,
): Babel.types.ObjectExpression {
  return t.objectExpression(
    Object.entries(fields).flatMap(([key, value]) => {
      if (value === undefined || value === false) return [];
      return t.objectProperty(
        t.identifier(key),
        typeof value === 'object' ? value : t.valueToNode(value),
      );
    }),
  );
}

/** `{ [key]: value }`, with the key as plain as it can be written. */
export function singleField(
  key: string,
  value: Babel.types.Expression,
): Babel.types.ObjectExpression {
  const isPlain = key !== '__proto__' && t.isValidIdentifier(key, false);
  return t.objectExpression([
    t.objectProperty(isPlain ? t.identifier(key) : t.stringLiteral(key), value, !isPlain),
  ]);
}

/** `object.key`, or `object["key"]` where that is needed. */
export function memberOf(
  object: Babel.types.Expression,
  key: string,
): Babel.types.MemberExpression {
  const isPlain = t.isValidIdentifier(key, false);
  return t.memberExpression(object, isPlain ? t.identifier(key) : t.stringLiteral(key), !isPlain);
}

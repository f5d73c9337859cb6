// A function's `length` stops at its first default or rest parameter. Its text tells the rest.

import type { Fn } from '../foundation/builtins';
import { sourceOf } from '../foundation/builtins';
import { readMarker } from '../seams/protocol';
import { unwrapped } from './identity';

const TEXT = /\/\*[^]*?\*\/|\/\/.*|(["'`])(?:\\[^]|(?!\1)[^\\])*\1/g;
const BRACKETED = /\([^()[\]{}]*\)|\[[^()[\]{}]*\]|\{[^()[\]{}]*\}/;

/** A function's parameters, with each bracketed part cut down to a letter. Undefined if they cannot be read. */
function parametersOf(source: string): string[] | undefined {
  const text = source.replace(TEXT, (_all, quote?: string) => (quote ? 'x' : ''));
  if (/^(?:async\s+)?[\w$]+\s*=>/.test(text)) return ['x'];
  let rest = text.slice(text.indexOf('(') + 1);
  while (!/^[^()[\]{}]*\)/.test(rest)) {
    if (!BRACKETED.test(rest)) return undefined;
    rest = rest.replace(BRACKETED, 'x');
  }
  return rest
    .slice(0, rest.indexOf(')'))
    .split(',')
    .filter((parameter) => parameter.trim());
}

/** The most arguments that a function can see. */
export function mostArguments(fn: Fn): number {
  const source = sourceOf(unwrapped(fn));
  const marked = readMarker(source)?.visible;
  if (marked !== undefined) return marked;
  if (/^class\b|\barguments\b|\[native code\]/.test(source)) return Infinity;
  const parameters = parametersOf(source);
  return !parameters || parameters.at(-1)?.includes('...') ? Infinity : parameters.length;
}

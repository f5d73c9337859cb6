// A command of the AWS SDK only keeps its input, so that input can be written as any pattern can.

import type { NodePath, types as T } from '@babel/core';
import { originOf } from '../decompose';
import { barePath, textOf } from '../syntax';

/** The object literal in `new PutObjectCommand({ ... })`. Undefined for any other expression. */
export function commandInput(path: NodePath): NodePath<T.ObjectExpression> | undefined {
  if (!path.isNewExpression()) return undefined;
  const callee = path.get('callee');
  const [first] = path.get('arguments');
  const isCommand =
    textOf(callee).endsWith('Command') && originOf(callee)?.source.startsWith('@aws-sdk/');
  const input = isCommand && first ? barePath(first) : undefined;
  return input?.isObjectExpression() ? input : undefined;
}

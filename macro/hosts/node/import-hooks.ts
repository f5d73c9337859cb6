// Node's module hooks, for `import`. Before Node 22.15 they run in a thread of their own.

import { existsSync } from 'node:fs';
import Module from 'node:module';
import { fileURLToPath } from 'node:url';
import { isProjectScript, sourceOf } from './sources';

const isInThread = 'registerHooks' in Module;

interface Context {
  readonly format?: string | null | undefined;
  readonly conditions?: Iterable<string>;
  readonly source?: string;
}

/**
 * Hands our text down the chain of hooks, where Node's own takes it in the file's place. So tsx
 * compiles that text, whichever of us was registered first.
 */
export function load<Loaded>(
  url: string,
  context: Context,
  nextLoad: (url: string, context: Context) => Loaded,
): Loaded {
  const filename = url.startsWith('file:') ? fileURLToPath(url) : '';
  const isCommonJs = context.format?.startsWith('commonjs') === true;
  const isRequired = [...(context.conditions ?? [])].includes('require');
  // `require` has a hook of its own, and in the other thread so has all of CommonJS.
  if (
    isRequired ||
    (isCommonJs && !isInThread) ||
    !isProjectScript(filename) ||
    !existsSync(filename)
  )
    return nextLoad(url, context);
  return nextLoad(url, { ...context, source: sourceOf(filename, !isCommonJs) });
}

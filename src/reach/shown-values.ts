import { isReference } from '../foundation/builtins';
import { quietly } from '../foundation/quiet';
import { binderOf } from '../seams/bound-copy';
import type { Occasion, Show } from '../seams/protocol';
import { followDisplaced } from './displaced';
import { handOver, isProjects, noteLooks } from './hand-overs';
import { replacing } from './replaced-exports';

function lookAt(
  file: string,
  value: unknown,
  at: string,
  root: unknown,
  path = '',
  occasion?: Occasion,
): unknown {
  if (occasion === 'displaced') quietly(followDisplaced);
  else if (!isReference(value)) return value;
  else if (occasion === 'replaced') replacing(value, `${file}:${at}`);
  else if (occasion === 'bound') {
    if (typeof value !== 'function') return value;
    quietly(() => noteLooks(value, `${file}:${at}`));
    return binderOf(value) ?? value;
  } else if ((typeof value === 'function' || occasion === 'lent') && !isProjects(root, path))
    return quietly(() => handOver(value, `${file}:${at}`, root, path));
  return value;
}

/** Makes the function that a file shows its values to. */
export function showIn(file: string): Show {
  // Most arguments of the project come through here, so it is small enough for V8 to inline.
  return (value, at, root, path, occasion) =>
    typeof value === 'function' || occasion ? lookAt(file, value, at, root, path, occasion) : value;
}

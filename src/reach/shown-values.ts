import { isReference } from '../foundation/builtins';
import { quietly } from '../foundation/quiet';
import { binderOf } from '../seams/bound-copy';
import type { Show } from '../seams/protocol';
import { followDisplaced } from './displaced';
import { handOver, isProjects, noteLooks } from './hand-overs';
import { replacing } from './replaced-exports';

/** Makes the function that a file shows its values to. */
export function showIn(file: string): Show {
  return (value, at, root, path = '', occasion = 'passed') => {
    if (typeof value !== 'function' && occasion === 'passed') return value;
    if (occasion === 'displaced') quietly(followDisplaced);
    else if (!isReference(value)) return value;
    else if (occasion === 'replaced') replacing(value, `${file}:${at}`);
    else if (occasion === 'bound') {
      if (typeof value !== 'function') return value;
      quietly(() => noteLooks(value, `${file}:${at}`));
      return binderOf(value) ?? value;
    } else if (!isProjects(root, path))
      return quietly(() => handOver(value, `${file}:${at}`, root, path));
    return value;
  };
}

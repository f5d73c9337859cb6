// A factory's value for a name that the module does not export goes, unless the file itself reads it.

import { unexportedBy } from '../source/loading';
import { keyOf, originOfBinding } from '../source/syntax';
import type { Preparation } from '../source/test-file';

export const unexported: Preparation = (file) => {
  const bindings = Object.values(file.program.scope.bindings);
  for (const { module, stays, path } of file.sites) {
    const [extra] = module !== undefined && stays ? unexportedBy(path, file) : [];
    if (!extra) continue;
    const key = keyOf(extra);
    const isRead =
      file.members.some((each) => keyOf(each) === key) ||
      bindings.some((each) => originOfBinding(each)?.keys[0] === key);
    if (!isRead) file.edits.removeFromList(extra);
  }
};

// A mock that is made with its answer, and then given answers for some arguments, gets the first as a
// statement of its own. That can go after the others, where it hides none of them.

import { variableOf } from '../source/aliases';
import { chainFrom } from '../source/chains';
import { argumentsOf } from '../source/syntax';
import type { Preparation } from '../source/test-file';

export const firstAnswers: Preparation = (file) => {
  const { edits, blocks } = file;
  for (const site of file.sites) {
    const { kind, answer, stays, path } = site;
    if ((kind !== 'fn' && kind !== 'spy') || !answer || !stays) continue;
    const [block] = blocks.placesOf(path);
    const hides = file
      .groupOf(site)
      .some((each) => each.isConditional && blocks.placesOf(each.path)[0] === block);
    const { whole, last } = chainFrom(path);
    const name = variableOf(whole)?.identifier.name;
    if (!hides || !name) continue;
    const [handler] = kind === 'fn' ? argumentsOf(path) : [];
    const first = handler ? `.mockImplementation(${edits.text(handler)})` : '';
    const links = last === path ? '' : edits.text({ start: path.node.end, end: last.node.end });
    if (handler) edits.replace(handler.node, () => '');
    if (links) edits.replace({ start: path.node.end, end: last.node.end }, () => '');
    edits.add('after', path, () => [name + first + links]);
  }
};

// A real module that is loaded ahead of its mock is asked of the runner, since `mockModule` comes first.

import { isBuiltin } from 'node:module';
import { isHoisted } from '../source/loading';
import { child, isMember, keyOf, loadedBy, printed, receiverOf, startOf } from '../source/syntax';
import type { Preparation } from '../source/test-file';

export const actualFirst: Preparation = (file) => {
  const { edits, program } = file;
  for (const { module, stays, path } of file.sites) {
    if (module === undefined || !stays || isHoisted(path)) continue;
    const runner = printed(receiverOf(path));
    for (const binding of Object.values(program.scope.bindings)) {
      const declared = binding.path;
      const init = declared.isVariableDeclarator() ? child(declared, 'init') : undefined;
      if (!init?.node || loadedBy(init) !== module || startOf(init) > startOf(path)) continue;
      const isJest = runner === 'jest';
      const isImported = /^await/.test(printed(init));
      // Jest gives the real one only of what `require` can load.
      if (isJest && isImported && !isBuiltin(module)) continue;
      const name = file.quote(module);
      const type = file.isTypeScript ? `<typeof import(${name})>` : '';
      const load = isJest ? 'jest.requireActual' : `await ${runner}.importActual`;
      edits.replace(init.node, () => `${load}${type}(${name})`);
      for (const { parentPath: member, node } of isJest && isImported ? binding.referencePaths : [])
        if (member && isMember(member) && keyOf(member) === 'default')
          edits.replace(member.node, () => edits.text(node));
    }
  }
};

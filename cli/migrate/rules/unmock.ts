// An `unmock` of a module that nothing mocks goes.

import { MODULE_MOCKS, specifierOf } from '../source/loading';
import { runnerMethod } from '../source/syntax';
import type { Rule } from '../source/test-file';

export const unmock: Rule = (file) =>
  file.claimCalls('unmock').map((path) => {
    const { settings, modules } = file.context;
    const module = specifierOf(path);
    const isIdle =
      module !== undefined &&
      path.parentPath?.isExpressionStatement() &&
      !settings.mocksModules &&
      !modules.fakeOf(module, file.path) &&
      !file.calls.some(
        (call) => MODULE_MOCKS.includes(runnerMethod(call) ?? '') && specifierOf(call) === module,
      );
    return {
      kind: 'other',
      path,
      stays: isIdle ? undefined : 'it undoes a mock that is made elsewhere',
      rewrite: () => file.edits.rewrite(path, () => []),
    };
  });

// A file that the project's Prettier had formatted stays formatted.

import { createRequire } from 'node:module';
import { join } from 'node:path';
import type * as Prettier from 'prettier';
import { dependsOn, installed, type Project } from '../../project/project';

export type Formatter = (path: string, before: string, after: string) => Promise<string>;

export function formatterOf(project: Project): Formatter {
  if (!dependsOn(project, 'prettier') || !installed(project, 'prettier'))
    return (_path, _before, after) => Promise.resolve(after);
  const load = createRequire(join(project.root, 'package.json'));
  return async (filepath, before, after) => {
    try {
      const prettier = load('prettier') as typeof Prettier;
      const options = {
        ...(await prettier.resolveConfig(filepath, { editorconfig: true })),
        filepath,
      };
      return (await prettier.check(before, options))
        ? await prettier.format(after, options)
        : after;
    } catch {
      // A config or a plugin that does not load leaves the text as it was written.
      return after;
    }
  };
}

// For jsdom and the like, Vite refuses to compile a file that imports a package which is not
// installed. One that a test file mocks is therefore given an id.

import { ABSENT } from '../../src/modules/absent';

const MOCKED =
  /\bmockModule\b[^('"]*(?:\(['"][^'"]*['"]\)[^('"]*)?\(\s*['"`]([^.'"`][^'"`]*)['"`]/g;

/** The Vite plugin that does so. A test file is compiled before what it imports. */
export function absentPackages(): { name: string } {
  const names = new Set<string>();
  const plugin = {
    name: 'mockery:absent-packages',
    transform: {
      order: 'pre',
      handler(source: string): void {
        for (const [, name] of source.matchAll(MOCKED)) names.add(name as string);
      },
    },
    resolveId: {
      order: 'post',
      handler: (name: string, _importer: unknown, { ssr }: { ssr?: boolean }) =>
        !ssr && names.has(name) ? ABSENT + name : undefined,
    },
    load(id: string): void {
      if (!id.startsWith(ABSENT)) return;
      const name = id.slice(ABSENT.length);
      throw new Error(`${name} is not installed, and this test file has no mockModule('${name}').`);
    },
  };
  return plugin;
}

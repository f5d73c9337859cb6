// Jest would count the statements of what a transformer gives, seams included. So we count them first.

import { createRequire } from 'node:module';
import type { PluginItem } from '@babel/core';
import type { Compiled } from '../compiler/source-maps';

/** The plugin that this Jest counts coverage with, set as Jest would set it for a compiler's output. */
export function coveragePlugin({ map }: Compiled, rootDir: string): PluginItem {
  const jest = Object.keys(require.cache).find((path) => /@jest[\\/]transform[\\/]/.test(path));
  const plugin = createRequire(jest ?? __filename).resolve('babel-plugin-istanbul');
  return [
    plugin,
    {
      cwd: rootDir,
      exclude: [],
      extension: false,
      inputSourceMap: map,
      useInlineSourceMaps: false,
    },
  ];
}

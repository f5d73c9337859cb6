import type { BabelFile, PluginObj, PluginPass } from '@babel/core';
import type * as Babel from '@babel/core';
import { declare } from '@babel/helper-plugin-utils';
import { useBabel } from '../babel-api';
import { expandFile } from '../expand/file';
import { pluginAsJson } from './cache-key';
import { hiddenFromV8 } from './compiler/v8-coverage';
import type { PluginOptions } from './options';
import { checkOptions, fileFilter } from './options';
import type { Survey } from '../seams/survey';
import { addSeams } from '../seams/file';
import { survey } from '../seams/survey';
import { seamsAreOn } from './switch';

type Plugin = (api: object, options: PluginOptions, dirname: string) => object;

interface Pass extends PluginPass {
  survey: Survey | undefined;
}

// With both plugins in a config, `enable` may be set on either.
function macroConfigEnable(file: BabelFile): unknown {
  const plugins = (file.opts.plugins ?? []) as {
    key?: string;
    options?: { mockery?: PluginOptions };
  }[];
  return plugins.find(({ key }) => key === 'macros')?.options?.mockery?.enable;
}

const build = (
  api: typeof Babel & Babel.ConfigAPI,
  options: PluginOptions,
  dirname: string,
): PluginObj<Pass> => {
  api.assertVersion('^7.22.0 || ^8.0.0');
  checkOptions(options);
  const takesSeams = fileFilter(options, dirname);
  return {
    name: 'mockery',
    // The macro goes before every other plugin, while TypeScript's imports are all still there.
    pre(file) {
      useBabel(api);
      const isOn = seamsAreOn(options.enable ?? macroConfigEnable(file), file);
      this.survey = isOn && takesSeams(file.opts.filename) ? survey(file) : undefined;
      expandFile(file, isOn);
    },
    visitor: {
      // Seams go in last, so that coverage and other plugins see the code as it was written.
      Program: {
        exit(_program, { file, survey: found }) {
          useBabel(api);
          if (!found) return;
          if (file.opts.caller?.name === 'babel-jest')
            hiddenFromV8(file, () => addSeams(file, found));
          else addSeams(file, found);
        },
      },
    },
  };
};

/**
 * The Babel plugin: it expands `mockery/macro`, and in tests gives the project's functions seams.
 *
 * @example
 * // babel.config.js
 * module.exports = { plugins: ['mockery/babel'] };
 */
export const plugin: Plugin = Object.assign(declare(build as never) as Plugin, {
  toJSON: pluginAsJson,
});

// The transformers that a Jest config takes from elsewhere: a `preset`, or a spread of ts-jest's.

import { createRequire } from 'node:module';
import { join, resolve } from 'node:path';
import type { NodePath } from '@babel/core';
import { installed, type Project } from '../../project/project';
import type { ConfigFile } from '../editing/config-file';
import { Code, type Members, type Value } from '../editing/print';
import { Unsafe } from '../editing/unsafe';
import { importOf, valueOf } from '../editing/values';

/** ts-jest's patterns, under the names that it has for them. */
const PATTERNS = {
  TS_TRANSFORM_PATTERN: '^.+\\.tsx?$',
  JS_TRANSFORM_PATTERN: '^.+\\.jsx?$',
  TS_JS_TRANSFORM_PATTERN: '^.+\\.[tj]sx?$',
  ESM_TS_TRANSFORM_PATTERN: '^.+\\.m?tsx?$',
  ESM_JS_TRANSFORM_PATTERN: '^.+\\.m?jsx?$',
  ESM_TS_JS_TRANSFORM_PATTERN: '^.+\\.m?[tj]sx?$',
};

const requireIn = (folder: string): NodeJS.Require => createRequire(join(folder, 'package.json'));

/** An entry replaces a preset's only under the very same key, and those differ between versions. */
function patternsOf(project: Project): typeof PATTERNS {
  const copy = installed(project, 'ts-jest');
  try {
    return { ...PATTERNS, ...(copy && (requireIn(copy.root)('./dist/constants') as object)) };
  } catch {
    return PATTERNS;
  }
}

/** By any name that ts-jest has for a preset: `js-with-ts-esm`, `createJsWithTsEsmPreset`. */
function tsJestTransform(project: Project, name: string, options?: Value): Members {
  const all = patternsOf(project);
  const words = name.toLowerCase().replaceAll('-', '');
  const prefix = words.includes('esm') ? 'ESM_' : '';
  const transformer = words.includes('legacy') ? 'ts-jest/legacy' : 'ts-jest';
  const given = options ?? (prefix ? { useESM: true } : undefined);
  const use = given === undefined ? transformer : [transformer, given];
  if (words.includes('jswithts')) return { [all[`${prefix}TS_JS_TRANSFORM_PATTERN`]]: use };
  return {
    ...(words.includes('jswithbabel') && { [all[`${prefix}JS_TRANSFORM_PATTERN`]]: 'babel-jest' }),
    [all[`${prefix}TS_TRANSFORM_PATTERN`]]: use,
  };
}

/** The `transform` in one of ts-jest's presets or in its `.transform`, if the expression is that. */
export function spreadTransform(
  project: Project,
  file: ConfigFile,
  path: NodePath,
): Members | undefined {
  const value = valueOf(path);
  if (value.isMemberExpression() && value.get('property').isIdentifier({ name: 'transform' }))
    return spreadTransform(project, file, value.get('object'));
  const source = importOf(value.isCallExpression() ? value.get('callee') : value);
  if (!source || !/^ts-jest(\/presets(\/index\.js)?)?$/.test(source.from)) return undefined;
  if (!/^create\w+Preset$|^defaults|^jsWith/.test(source.name)) return undefined;

  const argument = value.isCallExpression() ? value.get('arguments')[0] : undefined;
  if (!argument) return tsJestTransform(project, source.name);
  if (!/esm/i.test(source.name))
    return tsJestTransform(project, source.name, new Code(file.textOf(argument)));
  const members = argument.isObjectExpression()
    ? argument
        .get('properties')
        .map((each) => file.textOf(each))
        .filter((text) => !/^useESM\b/.test(text))
    : [`...${file.textOf(argument)}`];
  const options = new Code(`{ ${[...members, 'useESM: true'].join(', ')} }`);
  return tsJestTransform(project, source.name, options);
}

/** A path into a package as a name that is the same on every machine. */
function portable(project: Project, value: unknown): Value {
  const json = JSON.stringify(value, (_key, each: unknown) => {
    if (typeof each === 'function' || each instanceof RegExp)
      throw new Unsafe("its preset's transformer has options that cannot be written out");
    if (typeof each !== 'string' || resolve(each) !== each) return each;
    const inPackage = /.*node_modules\/(.+)/.exec(each.replaceAll('\\', '/'))?.[1];
    if (inPackage?.startsWith('babel-jest/')) return 'babel-jest';
    try {
      if (inPackage && requireIn(project.root).resolve(inPackage) === each) return inPackage;
    } catch {
      // The project cannot name it.
    }
    throw new Unsafe(`its preset's transformer depends on ${each}`);
  });
  return JSON.parse(json) as Value;
}

/** The entries of a preset's `transform` whose key `isWanted`, or undefined if it has no `transform`. */
export function presetTransform(
  project: Project,
  preset: string,
  isWanted: (key: string) => boolean,
): Members | undefined {
  if (/^ts-jest(\/presets\/[\w-]+)?$/.test(preset)) return tsJestTransform(project, preset);
  const path = preset.replace(/^<rootDir>/, '.');
  let loaded: { transform?: object; default?: { transform?: object } };
  try {
    const name = /\.(c?js|json)$/.test(path) ? path : `${path}/jest-preset`;
    loaded = requireIn(project.root)(name) as typeof loaded;
  } catch {
    throw new Unsafe(`its preset ${JSON.stringify(preset)} could not be loaded`);
  }
  const transform = (loaded.default ?? loaded).transform;
  const wanted = Object.entries(transform ?? {}).filter(([key]) => isWanted(key));
  return transform && (portable(project, Object.fromEntries(wanted)) as Members);
}

// Finds the object that a config file exports, through the functions and calls around it.

import type { NodePath, types as t } from '@babel/core';
import type { ConfigFile } from './config-file';
import { Unsafe } from './unsafe';
import { lineOf, memberOf, objectOf, valueOf, type ObjectPath } from './values';

/** Gives the argument of a call that is the config, if the caller knows that function. */
export type Unwrap = (call: NodePath<t.CallExpression>) => NodePath | undefined;

function exportsOf({ program, style }: ConfigFile): NodePath[] {
  if (style.isJson) return [program.get('body.0.expression')];
  const found: NodePath[] = [];
  program.traverse({
    ExportDefaultDeclaration: (path) => void found.push(path.get('declaration')),
    TSExportAssignment: (path) => void found.push(path.get('expression')),
    ExportSpecifier(path) {
      if (path.get('exported').isIdentifier({ name: 'default' })) found.push(path.get('local'));
    },
    AssignmentExpression(path) {
      if (path.get('left').matchesPattern('module.exports')) found.push(path.get('right'));
    },
  });
  return found;
}

function resultOf(fn: NodePath<t.Function>): NodePath {
  const body = fn.get('body');
  if (!body.isBlockStatement()) return body;
  const results: NodePath[] = [];
  body.traverse({
    Function: (inner) => inner.skip(),
    ReturnStatement: (path) => void results.push(path.get('argument') as NodePath),
  });
  const [result] = results;
  if (results.length === 1 && result?.node) return result;
  throw new Unsafe(`the function at ${lineOf(fn)} has no single result`);
}

/** The object literal behind an expression that stands for a config. */
export function configAt(path: NodePath, unwrap?: Unwrap): ObjectPath {
  const value = valueOf(path);
  if (value.isFunction()) return configAt(resultOf(value), unwrap);
  const argument = value.isCallExpression() ? unwrap?.(value) : undefined;
  return argument ? configAt(argument, unwrap) : objectOf(value, 'the config');
}

/** A file's config. That of a package.json is under `key`. */
export function configIn(file: ConfigFile, key?: string, unwrap?: Unwrap): ObjectPath {
  const [exported, ...more] = exportsOf(file);
  if (!exported || more.length > 0) throw new Unsafe('it has no single default export');
  const config = configAt(exported, unwrap);
  const inner = key && /(^|[\\/])package\.json$/.test(file.path) && memberOf(config, key);
  return inner ? objectOf(inner, `"${key}"`) : config;
}

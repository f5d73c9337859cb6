// What the rules need to know about the modules that a test file names. None of them is run.

import { types as t, type NodePath } from '@babel/core';
import { existsSync, readFileSync, statSync } from 'node:fs';
import { createRequire, isBuiltin } from 'node:module';
import { basename, dirname, join, relative, resolve, sep } from 'node:path';
import { child, children, parseSource, printed, programOf } from '../source/syntax';

const EXTENSIONS = ['ts', 'tsx', 'js', 'jsx', 'mts', 'mjs', 'cts', 'cjs', 'json'];
const SPECIFIER = /(?:\bfrom|\bimport\(?|\brequire\()\s*(["'])([^"'\n]+)\1/g;
const TEST_TOOL = /^(?:mockery|vitest|@jest\/|jest-|@testing-library\/)/;

interface Exports {
  values: Map<string, NodePath>;
  /** It has no others. */
  isComplete: boolean;
}

/** A `__mocks__` file, or why it cannot be used. */
export interface Fake {
  specifier?: string;
  /** It is what `module.exports` is given. */
  isCommonJs?: boolean;
  /** It stands for a package that is not installed. */
  isAlone?: boolean;
  fault?: string;
}

const isFile = (path: string): boolean => {
  try {
    return statSync(path).isFile();
  } catch {
    return false;
  }
};

export const stemOf = (path: string): string => path.replace(/\.[cm]?[jt]sx?$/, '');

export const specifiersIn = (path: string): string[] =>
  [...readFileSync(path, 'utf8').matchAll(SPECIFIER)].map(([, , name]) => name as string);

function fileAt(path: string): string | undefined {
  const stems = [path, stemOf(path), join(path, 'index')];
  return [path, ...stems.flatMap((stem) => EXTENSIONS.map((each) => `${stem}.${each}`))].find(
    isFile,
  );
}

function isInstalled(specifier: string, from: string): boolean {
  const name = /^(?:@[^/]+\/)?[^/]+/.exec(specifier)?.[0] ?? specifier;
  const folders = createRequire(from).resolve.paths(specifier) ?? [];
  return folders.some((folder) => existsSync(join(folder, name)));
}

function readExports(path: string): Exports {
  const program = programOf(parseSource(path, readFileSync(path, 'utf8')));
  const values = new Map<string, NodePath>();
  let isComplete = program.node.sourceType === 'module';
  const valueOf = (named: NodePath): NodePath => {
    const declared = named.isIdentifier() ? program.scope.getBinding(named.node.name) : undefined;
    if (!declared?.constant || declared.kind === 'module') return named;
    const { path: at } = declared;
    return !at.isVariableDeclarator()
      ? at
      : t.isIdentifier(at.node.id) && at.node.init
        ? child(at, 'init')
        : named;
  };
  for (const statement of program.get('body')) {
    if (statement.isExportAllDeclaration() || statement.isTSExportAssignment()) isComplete = false;
    if (statement.isExportDefaultDeclaration())
      values.set('default', valueOf(child(statement, 'declaration')));
    if (!statement.isExportNamedDeclaration() || statement.node.exportKind === 'type') continue;
    for (const each of children(statement, 'specifiers')) {
      const { node } = child(each, 'exported');
      const name = t.isIdentifier(node) ? node.name : (node as { value?: string }).value;
      values.set(name ?? '', statement.node.source ? each : valueOf(child(each, 'local')));
    }
    const declaration = child(statement, 'declaration');
    if (declaration.isVariableDeclaration()) {
      for (const [name, id] of Object.entries(declaration.getBindingIdentifierPaths()))
        values.set(name, valueOf(id));
    } else if (declaration.node && t.isIdentifier(child(declaration, 'id').node)) {
      values.set(printed(child(declaration, 'id')), declaration);
    }
  }
  return { values, isComplete };
}

export class Modules {
  private readonly exports = new Map<string, Exports | undefined>();
  private readonly imports = new Map<string, (string | undefined)[]>();

  /** @param fakes The project's files that are in a `__mocks__` folder. */
  constructor(
    private readonly root: string,
    private readonly fakes: string[],
  ) {}

  /** The project's file that a specifier names. Of aliases, those that lead to the root or into `src` are known. */
  resolve(specifier: string, from: string): string | undefined {
    if (specifier.startsWith('.')) return fileAt(resolve(dirname(from), specifier));
    const rest = /^(?:[@~#]|src)\/(.*)/.exec(specifier)?.[1];
    if (rest === undefined) {
      const own = isBuiltin(specifier) ? undefined : fileAt(join(this.root, 'src', specifier));
      return own && !isInstalled(specifier, from) ? own : undefined;
    }
    return fileAt(join(this.root, 'src', rest)) ?? fileAt(join(this.root, rest));
  }

  exportsOf(path: string): Exports | undefined {
    if (!this.exports.has(path)) {
      try {
        this.exports.set(path, /\.[cm]?[jt]sx?$/.test(path) ? readExports(path) : undefined);
      } catch {
        this.exports.set(path, undefined);
      }
    }
    return this.exports.get(path);
  }

  /** A file, and all that loading it may load. `undefined` stands for the packages. */
  loadedBy(path: string): Set<string | undefined> {
    const seen = new Set<string | undefined>([path]);
    for (const file of seen) {
      if (file === undefined) continue;
      if (!this.imports.has(file)) {
        const loaded = specifiersIn(file).filter(
          (name) => !isBuiltin(name) && !TEST_TOOL.test(name),
        );
        this.imports.set(
          file,
          loaded.map((name) => this.resolve(name, file)),
        );
      }
      for (const each of this.imports.get(file) ?? []) seen.add(each);
    }
    return seen;
  }

  /** Whether loading what one specifier names may load what another does. Both are as `from` writes them. */
  leadsTo(first: string, last: string, from: string): boolean {
    const [start, end] = [first, last].map((each) => this.resolve(each, from));
    if (start === undefined) return first === last;
    const names = (file: string | undefined): boolean =>
      file !== undefined && specifiersIn(file).includes(last);
    return end === undefined
      ? [...this.loadedBy(start)].some(names)
      : this.loadedBy(start).has(end);
  }

  loadsPackages(path: string): boolean {
    return this.loadedBy(path).has(undefined);
  }

  /** The `__mocks__` file that the runner would use for a module, or why it cannot be used. */
  fakeOf(specifier: string, from: string): Fake | undefined {
    const real = this.resolve(specifier, from);
    const name = real ? stemOf(basename(real)) : stemOf(specifier).replace(/^node:/, '');
    const fake = real
      ? fileAt(join(dirname(real), '__mocks__', name))
      : this.fakes.find((each) =>
          stemOf(each)
            .replaceAll(sep, '/')
            .replace(/\/index$/, '')
            .endsWith(`/__mocks__/${name}`),
        );
    if (!fake) {
      const isAlike = !real && this.fakes.some((each) => stemOf(basename(each)) === basename(name));
      return isAlike
        ? { fault: 'it may have a __mocks__ fake, which only the runner can find' }
        : undefined;
    }
    const text = readFileSync(fake, 'utf8');
    const loadsReal = specifiersIn(fake).some(
      (each) => each === specifier || (real && this.resolve(each, fake) === real),
    );
    if (loadsReal || /(?:create|gen)MockFromModule/.test(text))
      return { fault: 'its __mocks__ fake is built from the real module' };
    if (/module\.exports\s*=\s*(?:async |function\b|class\b|\(|\w+ =>|(?:jest|vi)\.fn)/.test(text))
      return { fault: 'its __mocks__ fake exports a function, and mockModule takes an object' };
    const path = stemOf(relative(dirname(from), fake)).replaceAll(sep, '/');
    const extension = /\.[cm]js$/.exec(fake)?.[0] ?? /\.[cm]?[jt]sx?$/.exec(specifier)?.[0] ?? '';
    return {
      specifier: `${path.startsWith('.') ? '' : './'}${path}${extension}`,
      isAlone: !real && !isBuiltin(specifier) && !isInstalled(specifier, from),
      isCommonJs: /\bmodule\.exports\s*=/.test(text),
    };
  }
}

// The names that a rewrite brings into a file. None may hide, or be hidden by, one that is there.

import { types as t, type NodePath, type types as T } from '@babel/core';
import { importedFrom, importedName, originOfBinding, type Binding } from './syntax';

export const MACRO = 'mockery/macro';

const SECOND_NAMES: Record<string, string> = { calls: 'callsOf', mock: 'stub', spy: 'watch' };

export const capitalised = (word: string): string => word.charAt(0).toUpperCase() + word.slice(1);

/** A module's name as an identifier: `./user-store.js` gives `userStore`. */
export function wordFor(module: string): string {
  const stem = module.replace(/(?:\/index)?(?:\.[cm]?[jt]sx?)?$/, '').replace(/^node:|.*\//g, '');
  const words = stem.match(/[A-Za-z][A-Za-z\d]*/g) ?? ['mocked'];
  return words.map((word, index) => (index ? capitalised(word) : word)).join('');
}

/** A name that the new text may import. `*` is the whole module. */
export interface Wanted {
  module: string;
  name: string;
  local: string;
}

export class Names {
  readonly wanted: Wanted[] = [];
  private readonly renamed = new Map<Binding, string>();
  private readonly taken = new Map<string, Set<Binding | undefined>>();

  constructor(
    private readonly program: NodePath<T.Program>,
    identifiers: NodePath[],
  ) {
    for (const path of identifiers) {
      const { name } = path.node as T.Identifier;
      if (path.isReferencedIdentifier() || path.isBindingIdentifier())
        this.taken.set(name, (this.taken.get(name) ?? new Set()).add(path.scope.getBinding(name)));
    }
  }

  /** Frees the name of a variable that is taken out. */
  release(binding: Binding): void {
    this.taken.get(binding.identifier.name)?.delete(binding);
  }

  /** Notes that a variable now has another name. */
  rename(binding: Binding, name: string): void {
    this.renamed.set(binding, name);
  }

  /** The first of the names that is free, or else the last with a number. */
  fresh(...choices: string[]): string {
    const isFree = (name: string): boolean =>
      t.isValidIdentifier(name) && !this.taken.get(name)?.size && !(name in globalThis);
    let name = choices.find(isFree);
    for (let count = 2; name === undefined; count++)
      name = [`${choices.at(-1)}${count}`].find(isFree);
    this.taken.set(name, new Set([undefined]));
    return name;
  }

  private want(module: string, name: string, ...choices: string[]): string {
    const known = this.wanted.find((each) => each.module === module && each.name === name);
    if (known) return known.local;
    const local = this.fresh(...choices);
    this.wanted.push({ module, name, local });
    return local;
  }

  private get bindings(): Binding[] {
    return Object.values(this.program.scope.bindings);
  }

  /** What the file calls one of Mockery's names. */
  api(name: string): string {
    const there = this.bindings.find(
      (each) => importedFrom(each)?.startsWith('mockery') && importedName(each) === name,
    );
    const third = `mockery${capitalised(name)}`;
    const local = there?.identifier.name ?? this.valueOf(MACRO, [name]);
    return local ?? this.want(MACRO, name, name, SECOND_NAMES[name] ?? third, third);
  }

  /** One of the runner's functions, which the file imports if it imports `it` or `test`. */
  runner(name: string): string {
    const module = importedFrom(
      this.bindings.find((each) => /^(?:it|test)$/.test(importedName(each) ?? '')),
    );
    if (!module) return name;
    return this.valueOf(module, [name]) ?? this.want(module, name, name);
  }

  /** The top-level constant or import that is a module, or one of its exports. */
  valueOf(module: string, keys: string[]): string | undefined {
    const found = this.bindings.find((binding) => {
      const { node, parent } = binding.path;
      const isType = [node, parent].some((at) => 'importKind' in at && at.importKind === 'type');
      const isCopy = t.isVariableDeclarator(node) && !/^(?:Call|Await)/.test(node.init?.type ?? '');
      const origin = isType || isCopy ? undefined : originOfBinding(binding);
      return origin?.module === module && origin.keys.join() === keys.join();
    });
    return found && (this.renamed.get(found) ?? found.identifier.name);
  }

  /** A name for a whole module, which is imported if the file has none. */
  module(module: string, suffix = ''): string {
    const local = wordFor(module) + suffix;
    return this.valueOf(module, []) ?? this.want(module, '*', local, `${local}Module`);
  }

  /** The same for a module's default export. */
  defaultOf(module: string, suffix: string): string {
    const local = wordFor(module) + suffix;
    return this.valueOf(module, ['default']) ?? this.want(module, 'default', local);
  }
}

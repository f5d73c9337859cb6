// CommonJS copies a constant into its module's exports, and out of those into each reader's variable.

import type { types as T } from '@babel/core';
import { t } from '../../babel-api';
import { bare, chainOf, isMember, loadedModule, staticKey } from '../../syntax';
import type { Shared } from './shared';
import { valueIn } from './shared';

const isRequire = (node: T.Node): boolean =>
  bare(node).type === 'CallExpression' && loadedModule(node) !== undefined;

function pathOf(node: T.Node | undefined): string[] {
  const chain = node && chainOf(node);
  return chain?.root.type === 'Identifier' ? [chain.root.name, ...chain.keys] : [];
}

/** The export that an expression is: its key, or `''` for all of them. */
function exportAt(node: T.Node | undefined): string | undefined {
  const path = pathOf(node);
  const [first, ...keys] = path.slice(path[0] === 'module' ? 1 : 0);
  return first === 'exports' && keys.length < 2 ? (keys[0] ?? '') : undefined;
}

/** The exports that an expression sets, and the values that go there. */
function exportsSetBy(wrapped: T.Node): { keys: string[]; values: T.Node[] } {
  const node = valueIn(wrapped);
  if (node.type === 'CallExpression' && pathOf(node.callee).join('.') === 'Object.assign') {
    const [target, ...values] = node.arguments;
    if (exportAt(target) === '') return { keys: [''], values };
  }
  if (node.type !== 'AssignmentExpression') return { keys: [], values: [node] };
  const { keys, values } = exportsSetBy(node.right);
  const key = exportAt(node.left);
  return { keys: key === undefined ? keys : [key, ...keys], values };
}

/** The names that a declarator binds to members of one object, and the keys of those. */
function membersTaken(id: T.Node, value: T.Node): [T.Node, string | undefined][] {
  if (id.type !== 'ObjectPattern') return isMember(value) ? [[id, staticKey(value)]] : [];
  return id.properties
    .filter((each) => each.type === 'ObjectProperty')
    .map((each) => [
      each.value.type === 'AssignmentPattern' ? each.value.left : each.value,
      staticKey(each),
    ]);
}

/** The variables that the getters of `_export(exports, { get a() { return a; } })` give, as SWC writes exports. */
function variablesBehindGetters(node: T.Node): T.Identifier[] {
  if (node.type !== 'CallExpression' || exportAt(node.arguments[0]) !== '') return [];
  const getters = node.arguments.at(-1);
  if (getters?.type !== 'ObjectExpression') return [];
  const isGetter = (each: T.ObjectMember): boolean =>
    staticKey(each) === 'get' ||
    ('kind' in each && each.kind === 'get') ||
    pathOf(node.callee)[0] === '_export';
  return getters.properties.flatMap((each) => {
    if (each.type === 'SpreadElement' || !isGetter(each)) return [];
    const getter = each.type === 'ObjectProperty' ? each.value : each;
    const body = t.isFunction(getter) ? getter.body : undefined;
    const last = body?.type === 'BlockStatement' ? body.body.at(-1) : body;
    const value = last?.type === 'ReturnStatement' ? last.argument : last;
    return value?.type === 'Identifier' ? value : [];
  });
}

/** Finds what one file exports and requires. */
export class CommonJs {
  hasExports = false;
  /** The parts of `module.exports = { a, b }`. Node finds a module's export names by their shape. */
  readonly listed = new Set<T.Node>();

  constructor(private readonly shared: Shared) {}

  read(statement: T.Statement): void {
    if (statement.type === 'ExpressionStatement') this.readExports(statement.expression, statement);
    if (statement.type === 'ExpressionStatement') this.readGetters(statement.expression);
    if (statement.type !== 'VariableDeclaration') return;
    for (const each of statement.declarations) {
      if (!each.init) continue;
      for (const key of this.readExports(each.init, statement))
        this.link(each.id, this.shared.exports(), key);
      this.readRequire(each, valueIn(each.init));
    }
  }

  /** Every reader goes through the getter, so that read gets a seam, which needs a place. */
  private readGetters(node: T.Node): void {
    const { shared } = this;
    for (const variable of variablesBehindGetters(node)) {
      if (!shared.add(variable.name)) continue;
      const loc = shared.declarations.get(variable.name)?.loc ?? shared.program.loc ?? null;
      shared.changes.push(() => (variable.loc ??= loc));
    }
  }

  /** A variable that is assigned later has only lent the member its value. */
  private link(node: T.Node, holder: T.Expression, key: string | undefined): boolean {
    if (node.type !== 'Identifier' || !key || this.shared.isAssigned(node.name)) return false;
    return this.shared.add(node.name, holder, key);
  }

  /** `const { LIMIT } = require('./config')` and `const LIMIT = require('./config').LIMIT`. */
  private readRequire(node: T.VariableDeclarator, value: T.Node): void {
    const { shared } = this;
    const taken = membersTaken(node.id, value);
    const member = node.id.type === 'Identifier' && isMember(value) ? value : undefined;
    if (taken.length === 0 || !isRequire(member?.object ?? value)) return;
    const holder = shared.preamble.variable();
    if (taken.filter(([local, key]) => this.link(local, holder, key)).length === 0) return;
    const keep = (module: T.Expression): T.Expression =>
      t.assignmentExpression('=', t.cloneNode(holder), module);
    shared.changes.push(() => {
      if (member) member.object = keep(member.object);
      else node.init = keep(node.init as T.Expression);
      shared.program.body.push(t.variableDeclaration('var', [t.variableDeclarator(holder)]));
    });
  }

  /** `exports.LIMIT = LIMIT` and `module.exports = { LIMIT, ...others }`. Gives the keys that are set. */
  private readExports(node: T.Node, statement: T.Statement): string[] {
    const { keys, values } = exportsSetBy(node);
    this.hasExports ||= keys.length > 0;
    for (const value of values) {
      for (const key of keys) this.link(value, this.shared.exports(), key);
      if (keys.includes('')) this.readAll(value, statement);
    }
    return keys;
  }

  /** Notes an object whose members all become exports. */
  private readAll(node: T.Node, statement: T.Statement): void {
    const { shared } = this;
    if (node.type === 'Identifier') shared.addCopy(shared.exports(), node);
    else if (isRequire(node)) {
      // Node finds a re-export by its shape too, so the module is asked for a second time.
      const holder = shared.preamble.variable();
      const again = t.variableDeclarator(holder, t.cloneNode(node as T.Expression, true, true));
      const { program } = shared;
      shared.addCopy(shared.exports(), holder);
      shared.changes.push(() =>
        program.body.splice(
          program.body.indexOf(statement) + 1,
          0,
          t.variableDeclaration('var', [again]),
        ),
      );
    }
    if (node.type !== 'ObjectExpression') return;
    for (const each of node.properties) {
      if (each.type === 'SpreadElement') this.readAll(each.argument, statement);
      else if (
        each.type === 'ObjectProperty' &&
        this.link(each.value, shared.exports(), staticKey(each))
      )
        this.listed.add(each);
    }
  }
}

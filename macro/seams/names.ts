import { isBuiltin } from 'node:module';
import type { BabelFile, types as T } from '@babel/core';
import { t } from '../babel-api';
import { bare, chainOf, isCall, isMember, loadedModule, rootOf, staticKey } from '../syntax';
import { walk } from '../walk';
import { outcomesOf } from './positions';

// Runners and macros find their own calls by their shape, so those stay as they were written.
const LEFT_ALONE =
  /^(?:mockery(?:\/.*)?|vitest(?:\/.*)?|@jest\/globals|node:test)$|[./]macro(?:\.c?js)?$/;

/** The types of the expressions that have no function that a test would name. */
export const PRIMITIVE = /^(?:\w+Literal|(?:Binary|Unary)Expression)$/;
const CONTAINER = /^(?:Object|Array)Expression$/;

// Globals that lead to no function that a test would name.
const INERT_GLOBAL =
  /^(?:undefined|NaN|Infinity|arguments|eval|require|module|exports|__\w+name|Symbol|process\.env)\b|\.[A-Z\d_]+$/;

/** A name that may stand for a function with no definition seam. */
interface Followed {
  /**
   * Where it is bound. An `alias` is a local copy of some other value, and code that has only those
   * may be sent elsewhere as text.
   */
  readonly origin: 'top level' | 'inner import' | 'alias';
  /** The value may be such a function itself, as well as hold some. */
  readonly isCallee: boolean;
  /** A comment exempts the function. */
  readonly isExempt?: true;
  /** It is a `whole` module, or some part of one of Node's own. Neither can have a member swapped. */
  readonly module?: 'whole' | 'built-in' | undefined;
}

/** Whether an expression loads a module, or a part of one, whose calls get seams. */
export function loadsSeamedModule(node: T.Node): boolean {
  const source = loadedModule(rootOf(node));
  return source !== undefined && !LEFT_ALONE.test(source);
}

/** Whether the node is `module.exports`, or one of its members. */
export function isExport(left: T.Node): boolean {
  const chain = chainOf(left);
  const text = chain?.root.type === 'Identifier' ? [chain.root.name, ...chain.keys].join('.') : '';
  return /^(?:module\.)?exports(?:\.[^.]+)?$/.test(text);
}

const namesIn = (pattern: T.Node): string[] =>
  // Names that other plugins added have no place in the source.
  Object.values(t.getBindingIdentifiers(pattern)).flatMap(({ loc, name }) =>
    loc && name !== 'require' && name !== 'eval' ? name : [],
  );

/**
 * The names of a file whose calls get seams. They go by spelling: a name that an inner scope
 * declares again is followed there too, which does no harm.
 */
export class Names {
  private readonly followed = new Map<string, Followed>();
  /** The names of runners and macros. They look at their arguments, and keep none to call. */
  private readonly leftAlone = new Set(['expect', 'assert', 'jest', 'vi']);
  /** Local names that are taken out of some object. */
  private readonly destructured = new Set<string>();
  private readonly parameters = new Set<string>();
  /** The keys under which `this` is given a function from elsewhere. */
  private readonly fields = new Set<string>();

  /** Reads the file before any seam goes in. */
  constructor(private readonly file: BabelFile) {
    const { program } = file.ast;
    for (const statement of program.body)
      this.declare(('declaration' in statement && statement.declaration) || statement);
    walk(program, (node) => void this.learn(node));
  }

  get(name: string): Followed | undefined {
    return this.followed.get(name);
  }

  /** The name at the root of an expression, if it is followed. */
  rootOf(node: T.Node): Followed | undefined {
    const root = rootOf(node);
    const name = root.type === 'Identifier' && root.loc ? this.followed.get(root.name) : undefined;
    return name?.origin === 'alias' && root !== bare(node) ? undefined : name;
  }

  /** Notes that a top-level function has a definition seam, and so needs no other. */
  settle(name: string): void {
    if (this.isConstant(name)) this.followed.set(name, { origin: 'top level', isCallee: false });
  }

  /** Notes that a comment exempts a top-level function. */
  exempt(name: string): void {
    this.followed.set(name, { origin: 'top level', isCallee: true, isExempt: true });
  }

  /** Whether the node is a whole module, or some part of one of Node's own. */
  isModule(node: T.Node): boolean {
    const module = this.rootOf(node)?.module;
    return module === 'built-in' || (module === 'whole' && node.type === 'Identifier');
  }

  /** Whether an `import` binds the name. Once compiled, reading it may run a getter. */
  isImported({ name }: T.Identifier): boolean {
    return this.file.scope.getOwnBinding(name)?.kind === 'module';
  }

  isDestructured(node: T.Node): boolean {
    return node.type === 'Identifier' && Boolean(node.loc) && this.destructured.has(node.name);
  }

  /** Whether the node is `this.key`, and the file copies a function to there. */
  isField(node: T.Node): boolean {
    const key = node.loc ? keyOnThis(node) : undefined;
    return key !== undefined && this.fields.has(key);
  }

  /** Whether the node is a global, or a member of one, that may be a function. */
  isGlobal(node: T.Node): boolean {
    const chain = node.loc ? chainOf(node) : undefined;
    if (chain?.root.type !== 'Identifier') return false;
    const { name } = chain.root;
    return (
      this.file.scope.hasGlobal(name) &&
      // Babel counts as globals the parameters of TypeScript's overloads and constructor properties.
      (name in globalThis || !this.parameters.has(name)) &&
      !this.leftAlone.has(name) &&
      !INERT_GLOBAL.test([name, ...chain.keys].join('.'))
    );
  }

  /** Whether a callee belongs to a runner or a macro, as in `expect(a).toBe`. */
  isLeftAlone(callee: T.Node): boolean {
    const root = rootOf(callee);
    if (isCall(root)) return this.isLeftAlone(root.callee);
    return root.type === 'Identifier' && this.leftAlone.has(root.name);
  }

  private isConstant(name: string): boolean {
    return this.file.scope.getOwnBinding(name)?.constant !== false;
  }

  private follow(pattern: T.Node, followed: Followed): void {
    for (const name of namesIn(pattern)) {
      const known = this.followed.get(name);
      // A name that is bound twice gets the seams of both.
      const isWider = known && known.origin !== 'alias';
      const isCallee = followed.isCallee || known?.isCallee === true;
      this.followed.set(name, { ...(isWider ? known : followed), isCallee });
    }
  }

  private declareImport(
    id: T.Node,
    source: string,
    isWhole: boolean,
    origin: Followed['origin'],
  ): void {
    if (LEFT_ALONE.test(source)) {
      for (const name of Object.keys(t.getBindingIdentifiers(id))) this.leftAlone.add(name);
    } else {
      const whole = isWhole ? 'whole' : undefined;
      this.follow(id, { origin, isCallee: true, module: isBuiltin(source) ? 'built-in' : whole });
    }
  }

  private declare(node: T.Node): void {
    const origin = 'top level';
    if (node.type === 'ImportDeclaration' && node.importKind !== 'type') {
      for (const each of node.specifiers) {
        if ('importKind' in each && each.importKind === 'type') continue;
        // A package's default export is often all of its `module.exports`.
        const isWhole =
          each.type === 'ImportNamespaceSpecifier' ||
          (each.type === 'ImportDefaultSpecifier' && !node.source.value.startsWith('.'));
        this.declareImport(each.local, node.source.value, isWhole, origin);
      }
    } else if (node.type === 'VariableDeclaration' && !node.declare) {
      for (const { id, init } of node.declarations) {
        const source = init ? loadedModule(rootOf(init)) : undefined;
        const isFixed = init && id.type === 'Identifier' && this.isConstant(id.name);
        const type = isFixed ? bare(init).type : '';
        if (source !== undefined) this.declareImport(id, source, id.type === 'Identifier', origin);
        else if (!PRIMITIVE.test(type))
          this.follow(id, { origin, isCallee: !CONTAINER.test(type) });
      }
    } else if (/^(?:Function|Class|TSImportEquals)Declaration$/.test(node.type)) {
      const { id, declare } = node as T.ClassDeclaration;
      if (id && !declare) this.follow(id, { origin, isCallee: true });
    }
  }

  private learn(node: T.Node): void {
    if (t.isFunction(node))
      for (const param of node.params) for (const name of namesIn(param)) this.parameters.add(name);
    if (node.type === 'VariableDeclarator' && node.init) this.learnCopy(node.id, node.init);
    else if (node.type === 'AssignmentPattern') this.learnCopy(node.left, node.right);
    else if (node.type === 'ObjectPattern')
      for (const name of namesIn(node)) this.destructured.add(name);
    else if (node.type === 'AssignmentExpression')
      this.learnField(keyOnThis(node.left), node.right);
    else if (node.type === 'ClassProperty' && node.value)
      this.learnField(staticKey(node), node.value);
  }

  private learnCopy(id: T.Node, value: T.Node): void {
    const source = loadedModule(rootOf(value));
    const outcomes = outcomesOf(value);
    const module = outcomes.find((each) => this.isModule(each));
    if (source !== undefined)
      this.declareImport(id, source, id.type === 'Identifier', 'inner import');
    else if (module)
      this.follow(id, {
        origin: 'inner import',
        isCallee: true,
        module: this.rootOf(module)?.module,
      });
    else if (outcomes.some((each) => this.mayBeFunction(each)))
      this.follow(id, { origin: 'alias', isCallee: true });
  }

  private learnField(key: string | undefined, value: T.Node): void {
    const isCopy = (node: T.Node): boolean =>
      isCall(node)
        ? isMember(node.callee) && staticKey(node.callee) === 'bind'
        : (isMember(node) && keyOnThis(node) === undefined) ||
          this.isDestructured(node) ||
          this.mayBeFunction(node);
    if (key !== undefined && outcomesOf(value).some(isCopy)) this.fields.add(key);
  }

  /** Whether the node may be such a function, and is read from a name of the file or from a module. */
  isOfFile(node: T.Node): boolean {
    const name = this.rootOf(node);
    if (!name) return isMember(node) && loadsSeamedModule(node);
    return name.origin !== 'alias' && this.mayBeFunction(node);
  }

  /** Whether the node reads, from a followed name or a global, what may be a function with no definition seam. */
  mayBeFunction(node: T.Node): boolean {
    const name = this.rootOf(node);
    return name ? name.isCallee || node.type !== 'Identifier' : this.isGlobal(node);
  }
}

function keyOnThis(node: T.Node): string | undefined {
  return isMember(node) && node.object.type === 'ThisExpression' ? staticKey(node) : undefined;
}

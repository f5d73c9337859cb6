// What a name stands for, as far as that saves a seam. Other plugins have rewritten the file by now,
// so Babel's own scopes are out of date. A name that is in any doubt is `unknown`, and gets every seam.

import type { types as T } from '@babel/core';
import { t } from '../babel-api';
import { RUNS_TESTS } from '../runner-names';
import {
  bare,
  isCall,
  isFunctionLiteral,
  isMember,
  loadedModule,
  rootOf,
  staticKey,
} from '../syntax';
import { walk } from '../walk';
import { loweredName } from './lowered-async';
import { isHarmless } from './parameters';
import type { Survey } from './survey';

/**
 * - `seamed`: a function whose definition seam sees all that a call seam would.
 * - `own`: another function or class of this file, or a primitive.
 * - `tool`: a runner's, a macro's or a compiler's. Those find their calls by their shape.
 * - `package`, `project`: imported from there.
 */
export type Meaning = 'seamed' | 'own' | 'tool' | 'package' | 'project' | 'global' | 'unknown';

const TOOL_MODULE =
  /^(?:mockery(?:\/.*)?|vitest(?:\/.*)?|@jest\/globals|tslib|@swc\/helpers\/.*|node:test|(?:node:)?assert(?:\/strict)?)$|[./]macro(?:\.c?js)?$/;
const TOOL_GLOBAL = /^(?:require|eval|jest|vi|vitest|expect|assert)$/;

/** The types of the expressions that are no function. */
export const PRIMITIVE = /^(?:\w+Literal|(?:Binary|Unary|Update)Expression)$/;

/** What a callee names. A compiler calls an import as `(0, module.name)(...)`. */
export function calledName(wrapped: T.Node): T.Node {
  const node = bare(wrapped);
  const [zero, value, more] = node.type === 'SequenceExpression' ? node.expressions : [];
  return zero?.type === 'NumericLiteral' && value && !more && isMember(value) ? value : node;
}

function importedAs(name: string, source: string): Meaning {
  if (TOOL_MODULE.test(source) || name === 'expect') return 'tool';
  return source.startsWith('.') ? 'project' : 'package';
}

/** What holds throughout a file. */
export class FileFacts {
  /** The spellings that are assigned to anywhere. */
  readonly assigned = new Set<string>();
  /** The keys under which the file defines a method, and whether each such member's own seam sees all of a call. */
  readonly methods = new Map<string, boolean>();
  /** The names of the async functions that a compiler has made of generators. */
  readonly lowered = new Set<string>();
  private readonly otherKeys = new Set<string>();

  constructor(program: T.Program, survey: Survey) {
    walk(program, (node) => void this.learn(node, survey));
    for (const key of this.otherKeys) if (this.methods.has(key)) this.methods.set(key, false);
  }

  private learn(node: T.Node, survey: Survey): void {
    const lowered = loweredName(node);
    if (lowered) this.lowered.add(lowered);
    const member = (key: string | undefined, value: T.Node | null | undefined): void => {
      if (key === undefined) return;
      const fn = t.isFunction(value) ? value : undefined;
      if (fn) this.methods.set(key, true);
      if (!fn || fn.type === 'ArrowFunctionExpression' || !hasPlainHead(fn) || survey.isIgnored(fn))
        this.otherKeys.add(key);
    };
    if (node.type === 'AssignmentExpression' && isMember(node.left))
      member(staticKey(node.left), node.right);
    else if (node.type === 'AssignmentExpression' || t.isForXStatement(node)) {
      if (node.left.type !== 'VariableDeclaration')
        for (const name in t.getBindingIdentifiers(node.left)) this.assigned.add(name);
    } else if (node.type === 'ClassMethod' || node.type === 'ObjectMethod') {
      member(staticKey(node as T.ObjectMethod), node.kind === 'method' ? node : undefined);
    } else if (node.type === 'ClassProperty' || node.type === 'ObjectProperty')
      this.otherKeys.add(staticKey(node) ?? '');
    else if (node.type === 'ClassPrivateMethod' && node.kind === 'method')
      member(`#${node.key.id.name}`, node);
  }
}

/** Whether a function's seam is the first thing that a call of it runs, and can read `arguments`. */
export function hasPlainHead(fn: T.Function): boolean {
  const isPlain = (param: T.Function['params'][number]): boolean =>
    isHarmless(param) && !('arguments' in t.getBindingIdentifiers(param));
  return !fn.generator && fn.params.every(isPlain);
}

/** The names of a file or a function, those of its inner blocks included. */
export class Scope {
  private readonly names = new Map<string, Meaning>();

  /** @param meaningOfFunction Says whether a function that is declared here is `seamed`. */
  constructor(
    node: T.Program | T.Function,
    private readonly outer: Scope | undefined,
    private readonly facts: FileFacts,
    private readonly meaningOfFunction: (fn: T.Function) => Meaning,
  ) {
    const body = node.type === 'Program' ? node : node.body;
    if (node.type !== 'Program') for (const param of node.params) this.declare(param, 'unknown');
    if (body.type !== 'Program' && body.type !== 'BlockStatement') return;
    const direct = new Set<T.Node>(
      body.body.map((each) => ('declaration' in each && each.declaration) || each),
    );
    walk(body, (inner) => {
      this.learn(inner, direct.has(inner));
      return !t.isFunction(inner) && !t.isExpression(inner);
    });
  }

  has(name: string): boolean {
    return this.names.has(name);
  }

  meaning(name: string): Meaning {
    return (
      this.names.get(name) ??
      this.outer?.meaning(name) ??
      (TOOL_GLOBAL.test(name) || RUNS_TESTS.test(name) ? 'tool' : 'global')
    );
  }

  /** Whether the name is bound at the top of the file. */
  isTopLevel(name: string): boolean {
    return this.outer ? !this.has(name) && this.outer.isTopLevel(name) : this.has(name);
  }

  /** The meaning of the name, or the module, that an expression reads its members from. */
  meaningOfRoot(node: T.Node): Meaning {
    const root = rootOf(calledName(node));
    if (root.type === 'Identifier') return this.meaning(root.name);
    if (root.type === 'MetaProperty' || root.type === 'Import') return 'tool';
    const source = loadedModule(root);
    if (source !== undefined) return importedAs('', source);
    // `expect(a).toBe`, but not `require(name).f`.
    const isOfTool = isCall(root) && !t.isIdentifier(root.callee, { name: 'require' });
    return isOfTool && this.meaningOfRoot(root.callee) === 'tool' ? 'tool' : 'unknown';
  }

  private declare(pattern: T.Node, meaning: Meaning | ((name: string) => Meaning)): void {
    const target = pattern.type === 'TSParameterProperty' ? pattern.parameter : pattern;
    for (const name in t.getBindingIdentifiers(target)) {
      const known = typeof meaning === 'string' ? meaning : meaning(name);
      const isSure = !this.names.has(name) && (known === 'tool' || !this.facts.assigned.has(name));
      this.names.set(name, isSure ? known : 'unknown');
    }
  }

  private learn(node: T.Node, isDirect: boolean): void {
    if ('declare' in node && node.declare) return;
    const sure = (meaning: Meaning): Meaning => (isDirect ? meaning : 'unknown');
    if (node.type === 'ImportDeclaration') {
      for (const { local } of node.specifiers)
        this.declare(local, importedAs(local.name, node.source.value));
    } else if (node.type === 'VariableDeclaration') {
      for (const each of node.declarations)
        this.declare(each.id, (name) => sure(this.meaningOfValue(each, name)));
    } else if (node.type === 'FunctionDeclaration' && node.id) {
      // A compiler's helpers have no place in the source.
      this.declare(
        node.id,
        (node.loc ?? node.id.loc) ? sure(this.meaningOfFunction(node)) : 'tool',
      );
    } else if (node.type === 'ClassDeclaration' && node.id) this.declare(node.id, sure('own'));
    else if (node.type === 'CatchClause' && node.param) this.declare(node.param, 'unknown');
    else if (node.type === 'TSImportEqualsDeclaration')
      this.declare(node.id, importedAs(node.id.name, loadedModule(node.moduleReference) ?? '.'));
  }

  private meaningOfValue({ id, init, loc }: T.VariableDeclarator, name: string): Meaning {
    if (!init) return 'unknown';
    // TypeScript's helpers.
    if (!loc && /^__[a-z]/.test(name)) return 'tool';
    const value = bare(init);
    // A compiler puts a helper around the `require` that an import becomes.
    const [inner] =
      isCall(value) && /interop|__import|__toESM/i.test((value.callee as T.Identifier).name ?? '')
        ? value.arguments
        : [];
    const source = loadedModule(rootOf(inner ?? value));
    if (source !== undefined) return importedAs(name, source);
    if (id.type !== 'Identifier') return 'unknown';
    if (isFunctionLiteral(value)) return this.meaningOfFunction(value);
    return PRIMITIVE.test(value.type) || value.type === 'ClassExpression' ? 'own' : 'unknown';
  }
}

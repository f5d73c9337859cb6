import type { BabelFile, NodePath, types as T } from '@babel/core';
import { stamp } from '../../src/foundation/stamp';
import { t } from '../babel-api';
import { placeIn } from '../syntax';

const RUNTIME = 'mockery/runtime';

/** The expansion of one file: what it adds at the top, and what it has made so far. */
export class Expansion {
  /** Statements for the top of the file, after the runtime's import. */
  readonly header: T.Statement[] = [];
  /** The nodes that are patterns already. */
  readonly patterns = new Set<T.Node>();
  /** The nodes that `any` and `_` became. */
  readonly wildcards = new Set<T.Node>();
  private readonly local: string;
  private usesRuntime = false;

  constructor(readonly file: BabelFile) {
    // `jest.mock` lets a factory use an outer name only if it starts with "mock".
    let name = 'mockery';
    for (let n = 2; file.scope.hasReference(name) || file.scope.hasGlobal(name); n++)
      name = `mockery${n}`;
    this.local = name;
  }

  /** `mockery.name`. */
  runtime(name: string): T.MemberExpression {
    this.usesRuntime = true;
    return t.memberExpression(t.identifier(this.local), t.identifier(name));
  }

  /** Whether a callee is `mockery.name`. */
  isRuntime(callee: T.Node): boolean {
    return (
      callee.type === 'MemberExpression' && t.isIdentifier(callee.object, { name: this.local })
    );
  }

  /** `mockery.name(...args)`. Strings go in as literals. */
  call(name: string, ...args: (T.Node | string)[]): T.CallExpression {
    const nodes = args.map((arg) =>
      typeof arg === 'string' ? t.stringLiteral(arg) : (arg as T.Expression),
    );
    return t.callExpression(this.runtime(name), nodes);
  }

  /** Turns a macro's call into the runtime's. It stays the same node, so it keeps its line. */
  redirect(call: NodePath<T.CallExpression>, name: string, args: (T.Node | string)[]): void {
    const { callee, arguments: nodes } = this.call(name, ...args);
    callee.loc = call.node.callee.loc ?? null;
    Object.assign(call.node, {
      callee,
      arguments: nodes,
      typeParameters: null,
      typeArguments: null,
    });
  }

  /** `file:line:column`. */
  placeOf({ node }: NodePath): string {
    return placeIn(this.file, node);
  }

  /** Loads the runtime, if anything uses it, and adds the header. */
  finish(isRequired: boolean): void {
    if (!this.usesRuntime) return;
    const id = t.identifier(this.local);
    const source = t.stringLiteral(RUNTIME);
    const load = isRequired
      ? t.variableDeclaration('const', [
          t.variableDeclarator(id, t.callExpression(t.identifier('require'), [source])),
        ])
      : t.importDeclaration([t.importDefaultSpecifier(id)], source);
    this.file.path.unshiftContainer('body', [
      load,
      t.expressionStatement(this.call('expandedBy', stamp)),
      ...this.header,
    ]);
  }
}

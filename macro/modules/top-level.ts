import type { types as T } from '@babel/core';
import { t } from '../babel-api';
import type { Expansion } from '../expand/expansion';
import { isAmongImports } from '../expand/imports-loaded';

/** The statements of an expanded file, as they are put in another order. */
export class TopLevel {
  constructor(private readonly expansion: Expansion) {}

  /** Drops some statements, and puts others straight after the runtime's first call. */
  rearrange(dropped: ReadonlySet<T.Node>, ahead: readonly T.Statement[]): void {
    const program = this.expansion.file.path.node;
    // TypeScript loads each import where it stands, and the hoisted code may use those that are left.
    const imports = program.body.filter((each) => each.type === 'ImportDeclaration');
    const rest = program.body.filter(
      (each) => each.type !== 'ImportDeclaration' && !dropped.has(each),
    );
    this.moveImportsLoaded(rest);
    rest.splice(rest.findIndex((each) => this.calls(each, 'expandedBy')) + 1, 0, ...ahead);
    program.body = [...imports, ...rest];
  }

  /** Takes a name's declaration out of the file, with the statements that watch it. */
  takeConstant(name: string): T.Statement[] {
    const { body } = this.expansion.file.path.node;
    const declares = ({ id }: { id: T.Node }): boolean => name in t.getBindingIdentifiers(id);
    for (const [index, statement] of body.entries()) {
      const node =
        (statement.type === 'ExportNamedDeclaration' && statement.declaration) || statement;
      const parts = node.type === 'VariableDeclaration' ? node.declarations : [];
      const part = parts.find(declares);
      if (!part && !(node.type === 'TSImportEqualsDeclaration' && declares(node))) continue;
      if (part && parts.length > 1) {
        parts.splice(parts.indexOf(part), 1);
        const alone = t.variableDeclaration((node as T.VariableDeclaration).kind, [part]);
        return [node === statement ? alone : t.exportNamedDeclaration(alone)];
      }
      let count = 1;
      while (this.isWatch(body[index + count])) count++;
      return body.splice(index, count);
    }
    return [];
  }

  /** The `require`s that followed a hoisted statement are now among the file's first. */
  private moveImportsLoaded(body: T.Statement[]): void {
    let index = body.findIndex((each) => this.calls(each, 'importsLoaded'));
    if (index < 0) return;
    const mark = body.splice(index, 1);
    for (let next = body[index]; next && (isAmongImports(next) || this.isWatch(next));)
      next = body[++index];
    body.splice(index, 0, ...mark);
  }

  private isWatch(statement: T.Statement | undefined): boolean {
    return this.calls(statement, 'watchFromHere') || this.calls(statement, 'swapFromHere');
  }

  private calls(statement: T.Statement | undefined, name: string): boolean {
    const call = statement?.type === 'ExpressionStatement' ? statement.expression : undefined;
    return (
      call?.type === 'CallExpression' &&
      this.expansion.isRuntime(call.callee) &&
      t.isIdentifier((call.callee as T.MemberExpression).property, { name })
    );
  }
}

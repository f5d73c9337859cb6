// Puts `mockModule` and `beforeImports`, with what they mention, ahead of a file's other imports.

import type { NodePath, types as T } from '@babel/core';
import { objectOf, t } from '../babel-api';
import type { Expansion } from '../expand/expansion';
import type { Reference } from '../expand/imports';
import { definesTests } from '../expand/imports-loaded';
import { CALLS } from '../expand/names';
import type { Use } from '../expand/usage';
import { bare, buildError, literalKey, loadedModule, rootOf } from '../syntax';
import type { Binding } from '../watch/placement';
import { becomesCommonJs, deferImports } from './deferred-imports';
import { needsOf } from './needs';
import { TopLevel } from './top-level';

/** Whether a name of the macro is one that runs before the imports. */
export const isHoisted = (name: string): name is 'beforeImports' | 'mockModule' =>
  name === 'beforeImports' || name === 'mockModule';

/** One call of the runtime, and what must come before it. */
interface Step {
  readonly needs: readonly Binding[];
  /** The lower, the earlier. */
  readonly rank: number;
  /** Builds it, once its arguments have been expanded. */
  readonly call: () => T.Expression;
}

function statementOf({ name, call }: Use): T.Node {
  const statement = (call.parentPath.isAwaitExpression() ? call.parentPath : call).parentPath;
  if (statement.isExpressionStatement() && statement.parentPath.isProgram()) return statement.node;
  const instead =
    name === 'mockModule'
      ? 'Stub its exports in each test.'
      : 'What one test needs goes in that test, or in beforeEach.';
  throw buildError(
    call,
    `${name} runs before the file's imports, so it must be a statement of its own at the top ` +
      `level, as in ${CALLS[name as 'mockModule'][2]}. ${instead}`,
  );
}

/** Plans, on the file as it was written, the order in which it loads. */
export class Hoisting {
  private readonly steps: Step[] = [];
  private readonly statements: ReadonlySet<T.Node>;
  private readonly macroNames: ReadonlySet<T.Node>;
  private readonly isCommonJs: boolean;
  private readonly definesTests: boolean;
  private readonly mocked = new Set<string | number>();

  constructor(
    uses: readonly Use[],
    { references, isRequired }: { references: readonly Reference[]; isRequired: boolean },
    private readonly expansion: Expansion,
  ) {
    const hoisted = uses.filter(({ name }) => isHoisted(name));
    this.isCommonJs = isRequired || becomesCommonJs(expansion.file);
    this.definesTests = definesTests(expansion.file.path.node);
    this.macroNames = new Set(references.map(({ path }) => path.node));
    this.statements = new Set(hoisted.map(statementOf));
    const first = hoisted[0] as Use;
    this.addStep(first, 'startLoading', { needs: [], rank: -1 }, () => [
      t.stringLiteral(first.name),
    ]);
    for (const use of hoisted) {
      if (use.name === 'mockModule') this.planMock(use);
      else this.planBlock(use);
    }
  }

  private planBlock(use: Use): void {
    const [block] = use.args as [NodePath];
    const node = bare(block.node);
    if (!t.isFunction(node) && node.type !== 'Identifier' && !t.isMemberExpression(node))
      throw buildError(block, `beforeImports takes a function, as in ${CALLS.beforeImports[2]}.`);
    if (this.isCommonJs && t.isFunction(node) && node.async) {
      throw buildError(
        block,
        'This file runs as CommonJS, whose imports cannot wait, so beforeImports cannot be async. ' +
          'Move what it awaits into beforeAll, or run the file as an ES module.',
      );
    }
    const needs = needsOf(block, use.name, this.macroNames);
    this.addStep(use, 'beforeImports', { needs, rank: 4 }, ([run]) => [run as T.Node]);
  }

  // Every module is replaced before an import that a supplied value needs can load it.
  private planMock(use: Use): void {
    const [specifier, supplied] = use.args as [NodePath, NodePath | undefined];
    const text = literalKey(specifier.node);
    if (typeof text === 'number' || isNoString(specifier)) {
      throw buildError(
        specifier,
        `mockModule takes the module's path or name as a string, as in ${CALLS.mockModule[2]}.`,
      );
    }
    if (text !== undefined && this.mocked.has(text))
      throw buildError(
        specifier,
        `This file mocks ${text} already. Supply all of its values there.`,
      );
    if (text !== undefined) this.mocked.add(text);
    if (supplied && t.isFunction(bare(supplied.node))) {
      throw buildError(
        supplied,
        `mockModule takes the values themselves, not a factory, as in ${CALLS.mockModule[2]}. ` +
          'A default export is supplied as { default: value }.',
      );
    }
    const first = needsOf(specifier, use.name, this.macroNames);
    this.addStep(use, 'mockModule', { needs: first, rank: first.length > 0 ? 1 : 0 }, ([name]) => [
      name as T.Node,
      t.booleanLiteral(supplied !== undefined),
    ]);
    if (!supplied) return;
    const needs = needsOf(supplied, use.name, this.macroNames);
    const rank = first.length > 0 || needs.some(isModule) ? 3 : 2;
    this.addStep(use, 'supplyModule', { needs, rank }, ([, values]) => [values as T.Node]);
  }

  private addStep(
    { call }: Use,
    name: string,
    order: Omit<Step, 'call'>,
    argumentsFrom: (written: T.Node[]) => T.Node[],
  ): void {
    const { node } = call;
    const at = this.expansion.placeOf(call);
    // This also has the runtime imported.
    const callee = this.expansion.runtime(name);
    const build = (): T.Expression => {
      const from = this.isCommonJs
        ? t.identifier('__filename')
        : t.metaProperty(t.identifier('import'), t.identifier('meta'));
      const args = [
        objectOf({ at, from, definesTests: this.definesTests }),
        ...argumentsFrom(node.arguments),
      ] as T.Expression[];
      const made = Object.assign(t.callExpression(callee, args), { loc: node.loc });
      // Node's type stripper misreads an `await` that ends a line, so it keeps the call's line.
      return this.isCommonJs ? made : Object.assign(t.awaitExpression(made), { loc: node.loc });
    };
    this.steps.push({ ...order, call: build });
  }

  /** Reorders the expanded file, whose scope must be up to date. */
  apply(): void {
    const { file } = this.expansion;
    const topLevel = new TopLevel(this.expansion);
    const loads = deferImports(file, this.isCommonJs);
    const takeImport = (node: T.Node): T.Statement[] => {
      const statements = loads.get(node) ?? [];
      loads.delete(node);
      return this.explained(statements);
    };
    const ahead: T.Statement[] = [];
    for (const { needs, call } of this.steps.toSorted((a, b) => a.rank - b.rank)) {
      for (const { path } of needs) ahead.push(...takeImport(path.parent));
      for (const { identifier } of needs) ahead.push(...topLevel.takeConstant(identifier.name));
      ahead.push(t.expressionStatement(call()));
    }
    ahead.push(...[...loads.keys()].flatMap(takeImport));
    topLevel.rearrange(this.statements, ahead);
    file.scope.crawl();
  }

  /** A native loader's complaint about a mocked module's exports gets the fix added. */
  private explained(loads: T.Statement[]): T.Statement[] {
    const mocks = this.steps.some(({ rank }) => rank === 0 || rank === 1);
    if (this.isCommonJs || !mocks || loads.length === 0) return loads;
    const error = (): T.Identifier => t.identifier('error');
    const rethrow = t.throwStatement(this.expansion.call('importFailure', error()));
    return [
      t.tryStatement(t.blockStatement(loads), t.catchClause(error(), t.blockStatement([rethrow]))),
    ];
  }
}

/** Whether an argument is surely no string, as when it is the module itself. */
function isNoString({ node: wrapped, scope }: NodePath): boolean {
  const node = bare(wrapped);
  if (node.type === 'Identifier')
    return scope.getBinding(node.name)?.path.type === 'ImportNamespaceSpecifier';
  return t.isFunction(node) || t.isObjectExpression(node) || loadedModule(node) !== undefined;
}

/** Whether binding the name loads a module. */
const isModule = ({ kind, path }: Binding): boolean =>
  kind === 'module' ||
  !path.isVariableDeclarator() ||
  loadedModule(rootOf(path.node.init ?? path.node)) !== undefined;

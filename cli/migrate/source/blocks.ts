// A file's suites, hooks and tests, and the order in which they run.

import { types as t, type NodePath, type types as T } from '@babel/core';
import { argumentsOf, bindingOf, child, importedName, isCall, isMember, keyOf } from './syntax';
import { printed, runnerMethod } from './syntax';

type HookKind = 'beforeAll' | 'beforeEach' | 'afterEach' | 'afterAll';

export interface Block {
  kind: 'suite' | 'test' | HookKind;
  /** Its callback. The file's own is the program. */
  body: NodePath;
  /** The suite that it is written in. */
  parent: Block | undefined;
}

/** One run of a block. A `beforeEach` or an `afterEach` runs for a test. */
export interface Step {
  block: Block;
  unit: Block;
}

export const isWithin = (block: Block | undefined, suite: Block | undefined): boolean =>
  block !== undefined && (block === suite || isWithin(block.parent, suite));

/** Whether what is made here belongs to one test. */
export const isPerTest = ({ kind }: Block): boolean => kind === 'test' || kind.endsWith('Each');

function kindOf(call: NodePath): Block['kind'] | undefined {
  let root = child(call, 'callee');
  while (!root.isIdentifier()) {
    if (isMember(root) && keyOf(root) === 'extend') return undefined;
    if (isMember(root)) root = child(root, 'object');
    else if (isCall(root)) root = child(root, 'callee');
    else if (root.isTaggedTemplateExpression()) root = child(root, 'tag');
    else return undefined;
  }
  const name = importedName(bindingOf(root)) ?? root.node.name;
  if (/^(?:before|after)(?:All|Each)$/.test(name)) return name as HookKind;
  if (/^(?:[fx]?describe|suite)$/.test(name)) return 'suite';
  return /^(?:[fx]?it|x?test)$/.test(name) ? 'test' : undefined;
}

export class Blocks {
  readonly file: Block;
  readonly all: Block[] = [];
  /** The name that the file declares its tests with. */
  testName: string | undefined;
  private readonly byBody = new Map<T.Node, Block>();
  private readonly calls = new Set<T.Node>();
  private order: Step[] | undefined;

  /** @param calls Every call of the file, in the order of the source. */
  constructor(program: NodePath, calls: NodePath[]) {
    this.file = { kind: 'suite', body: program, parent: undefined };
    this.byBody.set(program.node, this.file);
    for (const call of calls) {
      const kind = kindOf(call) ?? (this.mayDeclareTest(call) ? 'test' : undefined);
      if (!kind) continue;
      this.calls.add(call.node);
      if (kindOf(call) === 'test')
        this.testName ??= /^[fx]?(\w+)/.exec(printed(child(call, 'callee')))?.[1];
      const args = argumentsOf(call);
      const named = args[kind === 'test' || kind === 'suite' ? 1 : 0];
      const wrapped = named && isCall(named) ? argumentsOf(named) : [];
      const body = [...args, ...wrapped].find((each) => each.isFunction()) ?? named;
      if (!body) continue;
      const parent = this.placesOf(call).find((each) => each.kind === 'suite') ?? this.file;
      const block = { kind, body, parent };
      this.all.push(block);
      this.byBody.set(body.node, block);
    }
  }

  /** A project's own way to declare a test is a statement of a suite that takes a title and a function. */
  private mayDeclareTest(call: NodePath): boolean {
    const [title, body] = argumentsOf(call);
    const around = this.byBody.get((call.getFunctionParent() ?? this.file.body).node);
    const isTitled = title?.isStringLiteral() || title?.isTemplateLiteral();
    const isStatement = call.parentPath?.isExpressionStatement() && !runnerMethod(call);
    return Boolean(isTitled && body?.isFunction() && isStatement && around?.kind === 'suite');
  }

  /** Whether a call only declares a suite, a hook or a test. */
  declares(call: NodePath): boolean {
    return this.calls.has(call.node);
  }

  ofBody(fn: NodePath): Block | undefined {
    return this.byBody.get(fn.node);
  }

  /** Where a line is run from: itself, or for a line in a function or a class of the file, the uses of that. */
  usesOf(path: NodePath, seen = new Set<T.Node>()): { block: Block; at: NodePath }[] {
    for (let at: NodePath | null = path; at; at = at.parentPath) {
      const block = this.byBody.get(at.node);
      if (block) return [{ block, at: path }];
      if (!at.isFunction() && !at.isClass()) continue;
      const holder = t.isDeclaration(at.node) ? at.node : at.parent;
      const isNamed = t.isDeclaration(holder) || t.isVariableDeclarator(holder);
      if (!isNamed || !('id' in holder) || !t.isIdentifier(holder.id)) continue;
      if (seen.has(holder)) return [];
      seen.add(holder);
      const uses = at.parentPath?.scope.getBinding(holder.id.name)?.referencePaths ?? [];
      return uses.filter((use) => !t.isTSType(use.parent)).flatMap((use) => this.usesOf(use, seen));
    }
    return [];
  }

  /** The blocks that run a line. */
  placesOf(path: NodePath): Block[] {
    return [...new Set(this.usesOf(path).map(({ block }) => block))];
  }

  /** The hooks of a kind that run for the tests of a suite, outermost first. */
  hooksOf(suite: Block | undefined, kind: HookKind): Block[] {
    if (!suite) return [];
    const own = this.all.filter((each) => each.parent === suite && each.kind === kind);
    return [...this.hooksOf(suite.parent, kind), ...own];
  }

  /** Every run of a block, in order. The suites' bodies come before all else. */
  get steps(): Step[] {
    const alone = (block: Block): Step => ({ block, unit: block });
    const stepsOf = (suite: Block): Step[] => {
      const inner = this.all.filter(({ parent }) => parent === suite);
      const before = this.hooksOf(suite, 'beforeEach');
      const after = this.hooksOf(suite, 'afterEach').toReversed();
      const run = (unit: Block): Step[] => {
        if (unit.kind === 'suite') return stepsOf(unit);
        const blocks = unit.kind === 'test' ? [...before, unit, ...after] : [];
        return blocks.map((block) => ({ block, unit }));
      };
      return [
        ...inner.filter(({ kind }) => kind === 'beforeAll').map(alone),
        ...inner.flatMap(run),
        ...inner.filter(({ kind }) => kind === 'afterAll').map(alone),
      ];
    };
    const suites = [this.file, ...this.all.filter(({ kind }) => kind === 'suite')];
    return (this.order ??= [...suites.map(alone), ...stepsOf(this.file)]);
  }
}

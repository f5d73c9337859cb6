// `const service = make(deps); given(deps.send(1))`: by the time of the stub, `make` may hold the
// function itself. So a member that the file stubs is swapped from where its object is bound.

import type { NodePath, types as T } from '@babel/core';
import { objectOf, t } from '../babel-api';
import type { Callee } from '../decompose';
import { originOf } from '../decompose';
import type { Chain } from '../syntax';
import { chainOf } from '../syntax';
import type { Expansion } from '../expand/expansion';
import { actsBetween } from './late-alias';
import type { Binding } from './placement';
import { insertAtBinding, isHoistedByRunner } from './placement';

/** What `() => [root, origin, ...names]` is written from. */
interface Members {
  readonly root: string;
  readonly origin: ReturnType<typeof originOf>;
  readonly names: Map<string, readonly string[]>;
}

function readerOf({ root, origin, names }: Members): T.Expression {
  const lists = [...names.values()].map((each) => t.valueToNode(each));
  return t.arrowFunctionExpression(
    [],
    t.arrayExpression([t.identifier(root), objectOf(origin ?? {}), ...lists]),
  );
}

/** Plans the code that swaps the members which a file stubs. */
export class SwapPlan {
  /** By the binding of their root, and then by that root and its origin. */
  private readonly readers = new Map<Binding | undefined, Map<string, Members>>();

  constructor(
    private readonly expansion: Expansion,
    private readonly macroCalls: ReadonlySet<T.Node>,
  ) {}

  /** Notes the function that a stub names. */
  add({ path, receiver }: Callee, call: NodePath): void {
    this.addChain(chainOf(path.node), call, receiver && originOf(receiver));
  }

  /** Notes an object whose functions are all stubbed. */
  addObject(object: NodePath, call: NodePath): void {
    const chain = chainOf(object.node);
    this.addChain(chain && { ...chain, keys: [...chain.keys, '*'] }, call, originOf(object));
  }

  private addChain(
    chain: Chain | undefined,
    call: NodePath,
    origin: ReturnType<typeof originOf>,
  ): void {
    if (chain?.root.type !== 'Identifier') return;
    const names = [chain.root.name, ...chain.keys];
    const binding = call.scope.getBinding(chain.root.name);
    if (binding && (chain.keys.length === 0 || !this.mayBeTaken(binding, call))) return;
    const root = chain.keys.length === 0 ? 'globalThis' : chain.root.name;
    const readers = this.readers.get(binding) ?? new Map<string, Members>();
    const id = JSON.stringify([root, origin]);
    const members = readers.get(id) ?? { root, origin, names: new Map() };
    members.names.set(names.join('\0'), names);
    this.readers.set(binding, readers.set(id, members));
  }

  /** Whether code can run between the binding of a name and the stub. */
  private mayBeTaken({ path, constant }: Binding, call: NodePath): boolean {
    const fn = path.getFunctionParent();
    if (!fn || !constant || fn !== call.getFunctionParent()) return true;
    return actsBetween(fn, path.node.end ?? 0, call.node.start ?? 0, this.macroCalls);
  }

  private swap(value: T.Node, binding: Binding | undefined): T.Expression {
    const readers = [...(this.readers.get(binding)?.values() ?? [])];
    return this.expansion.call('swapFromHere', value, ...readers.map(readerOf));
  }

  /** Changes the assignments to those names. */
  wrap(): void {
    for (const binding of this.readers.keys()) {
      for (const path of binding?.constantViolations ?? []) {
        if (path.isAssignmentExpression() && !path.findParent(isHoistedByRunner))
          path.replaceWith(this.swap(path.node, binding));
      }
    }
  }

  /** Adds a statement after each declaration. */
  insert(): void {
    for (const binding of this.readers.keys()) {
      const statement = t.expressionStatement(this.swap(t.nullLiteral(), binding));
      insertAtBinding(binding, statement, this.expansion.header);
    }
  }
}

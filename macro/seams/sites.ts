import type { types as T } from '@babel/core';
import { t } from '../babel-api';
import { RUNS_TESTS } from '../runner-names';
import { chainOf, isCall, isMember, rootOf, staticKey } from '../syntax';
import { contains, walk } from '../walk';
import type { CallSeams, Site } from './calls';
import { calleeOf, isLeftAlone } from './calls';
import type { Context, Visit } from './context';
import type { HandOvers } from './hand-overs';
import type { Mentions } from './mentions';
import { overwritten, replacesMembers } from './reassignments';
import type { Scope } from './scope';
import { calledName } from './scope';

export const isSite = (node: T.Node): node is Site =>
  isCall(node) || node.type === 'NewExpression' || node.type === 'TaggedTemplateExpression';

function runsTests(callee: T.Node, scope: Scope): boolean {
  const root = rootOf(calledName(callee));
  if (isSite(root)) return runsTests(calleeOf(root), scope);
  if (root.type !== 'Identifier') return false;
  // In a compiler's output, an imported `test` is a member of its module.
  const [key = ''] =
    scope.meaning(root.name) === 'tool' ? (chainOf(calledName(callee))?.keys ?? []) : [];
  return RUNS_TESTS.test(root.name) || RUNS_TESTS.test(key);
}

/** Visits the calls and assignments, by which a function is used or changes hands. */
export class Sites {
  /** @param exported The names that the file exports. */
  constructor(
    private readonly calls: CallSeams,
    private readonly handOvers: HandOvers,
    private readonly mentions: Mentions,
    private readonly exported: ReadonlySet<string>,
    private readonly visit: Visit,
  ) {}

  /** Leaves a node as it is, and notes what it may call. */
  skip(node: T.Node, { scope }: Context): T.Node {
    walk(node, (inner) => {
      if (isSite(inner))
        for (const each of [calleeOf(inner), ...('tag' in inner ? [] : inner.arguments)])
          this.mentions.addUnseamed(each, scope);
      return true;
    });
    return node;
  }

  call(site: Site, context: Context): T.Node {
    const { scope } = context;
    const callee = calledName(calleeOf(site));
    const isAlone = isLeftAlone(site, scope);
    if (isAlone && !site.loc && !contains(site, ({ loc }) => Boolean(loc))) return site;
    if (!isAlone) this.mentions.add(callee, scope, true);
    const visited = chainOf(callee)
      ? calleeOf(site)
      : this.visit(calleeOf(site), context, { name: '', use: 'on the spot' });
    const inside = { ...context, isLookedAt: isAlone || context.isLookedAt };
    if ('tag' in site) Object.assign(site, { tag: visited, quasi: this.visit(site.quasi, inside) });
    else {
      const isTest = (arg: T.Node): boolean =>
        runsTests(callee, scope) || (isAlone && arg.type === 'ArrowFunctionExpression' && !arg.loc);
      site.callee = visited;
      site.arguments = site.arguments.map((arg) =>
        this.visit(arg, inside, { name: '', use: isTest(arg) ? 'test' : 'argument' }),
      );
    }
    if (callee.type === 'Super' && !('tag' in site))
      site.arguments = site.arguments.map((arg) => this.handOvers.add(arg, scope, {}));
    const displaces = site.type === 'CallExpression' && replacesMembers(callee);
    const seamed = isAlone ? site : this.calls.add(site, scope);
    return displaces ? this.handOvers.show(seamed, 'displaced') : seamed;
  }

  assignment(
    node: T.AssignmentExpression,
    { scope, isOnce }: Context,
    visitValue: () => T.Expression,
  ): T.Node {
    const { left } = node;
    const kind = overwritten(node, this.exported, scope);
    node.right = visitValue();
    // A listener such as `socket.onerror`, or a package's setting.
    if (
      isMember(left) &&
      (/^on[a-z]/.test(staticKey(left) ?? '') || scope.meaningOfRoot(left) === 'package')
    )
      node.right = this.handOvers.add(node.right, scope, {});
    if (kind === 'global') return this.handOvers.show(node, 'displaced');
    if (kind !== 'export' || isOnce) return node;
    return t.sequenceExpression([
      this.handOvers.show(t.cloneNode(left as T.Expression, true, true), 'replaced', {}, node),
      node,
    ]);
  }
}

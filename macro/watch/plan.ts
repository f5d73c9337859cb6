// An assertion needs no spy because the file watches each function that it asserts on, from the
// place where the function's name is bound.

import type { NodePath, types as T } from '@babel/core';
import { memberOf, objectOf, t } from '../babel-api';
import type { Callee } from '../decompose';
import { originOf } from '../decompose';
import type { Chain } from '../syntax';
import { bare, chainOf, isFunctionLiteral } from '../syntax';
import { visibleArguments } from '../walk';
import type { Expansion } from '../expand/expansion';
import { followedBy } from '../expand/followed';
import { isBoundByCall, isLateAlias } from './late-alias';
import { ASSERTIONS, isVerb, VERBS } from '../expand/names';
import { originOfAlias } from './origins';
import type { Binding } from './placement';
import { insertAfterBinding, insertAtBinding, isHoistedByRunner } from './placement';
import { replacesFunctions } from './replacing-calls';
import { SwapPlan } from './swapping';
import type { Use } from '../expand/usage';
import { subjectsOf } from '../expand/usage';
import { calleeFields, calleeOf, functionNamed } from '../expand/written';

interface Watched {
  readonly chain: Chain;
  readonly binding: Binding | undefined;
  /** The first assertion on it. */
  readonly assertion: NodePath;
  /** Builds `() => ({ ... })`, which reads the function afresh. */
  readonly reader: () => T.Expression;
  /** What it gives is watched too, for a chain or a thunk. */
  readonly isFollowed?: boolean;
}

const STUBS = ['given', 'mock', 'expectCall', 'forbidCall', 'silence'];
const LONGEST_CHAIN = 6;

/** Plans, on the file as it was written, the code that watches its assertions' targets. */
export class WatchPlan {
  private readonly watched: Watched[] = [];
  private readonly locals = new Set<Binding>();
  /** Expressions after which the names are read again, with the readers that only work there. */
  private readonly rebindings = new Map<NodePath, Watched[]>();
  private readonly wraps: (() => void)[] = [];
  private readonly insertions: (() => void)[] = [];
  private readonly macroCalls: ReadonlySet<T.Node>;
  private readonly swaps: SwapPlan;

  constructor(
    uses: readonly Use[],
    private readonly expansion: Expansion,
  ) {
    this.macroCalls = new Set(uses.map(({ call }) => call.node));
    this.swaps = new SwapPlan(expansion, this.macroCalls);
    for (const use of uses) {
      const takesObject = isVerb(use.name) && VERBS[use.name].takes === 'object';
      for (const subject of subjectsOf(use)) {
        if (takesObject) this.swaps.addObject(subject, use.call);
        const callee = takesObject ? functionNamed(use.name, subject) : calleeOf(subject);
        if (callee) this.add(callee, use);
      }
      for (const { callee, onward } of followedBy(use)) this.add(callee, use, onward);
    }
    // The list grows as it is read: an origin may be an alias too.
    for (const each of this.watched) this.addOrigins(each);
    for (const binding of this.locals) this.planLocal(binding);
    for (const binding of new Set(this.watched.map((each) => each.binding)))
      this.planBinding(binding);
  }

  private add(callee: Callee, { name, call }: Use, onward?: T.Expression): void {
    const chain = chainOf(callee.path.node);
    if (!chain) return;
    const { root, keys } = chain;
    const binding = root.type === 'Identifier' ? call.scope.getBinding(root.name) : undefined;
    if (binding && keys.length === 0) this.locals.add(binding);
    if (STUBS.includes(name)) this.swaps.add(callee, call);
    if (!onward && (!ASSERTIONS.includes(name) || this.has(chain, binding))) return;
    const written = t.cloneNode(
      objectOf({
        ...calleeFields(callee, this.expansion.placeOf(call)),
        onward,
        isFromCall: isBoundByCall(binding),
      }),
      true,
      true,
    );
    const reader = (): T.Expression => t.arrowFunctionExpression([], t.cloneNode(written));
    this.watched.push({
      chain,
      binding,
      assertion: call,
      reader,
      isFollowed: onward !== undefined,
    });
  }

  private has({ root, keys }: Chain, binding: Binding | undefined): boolean {
    return this.watched.some(
      (other) =>
        !other.isFollowed &&
        other.binding === binding &&
        t.isNodesEquivalent(other.chain.root, root) &&
        other.chain.keys.join('\0') === keys.join('\0'),
    );
  }

  /** Watches the function under its earlier names too, so that no call before the alias is lost. */
  private addOrigins({ chain, binding, assertion, isFollowed }: Watched): void {
    // `node = node.next` would go round for ever.
    if (isFollowed || !binding || chain.keys.length > LONGEST_CHAIN) return;
    for (const bound of [binding.path, ...binding.constantViolations]) {
      const origin = originOfAlias(bound.node, binding, chain.keys);
      if (!origin || isLateAlias(bound, assertion, this.macroCalls)) continue;
      const { name: root } = origin.chain.root as T.Identifier;
      const from = bound.scope.getBinding(root);
      if (this.has(origin.chain, from)) continue;
      const { keys } = origin.chain;
      const holder = (): T.Expression =>
        keys.slice(0, -1).reduce<T.Expression>(memberOf, t.identifier(root));
      const fields = {
        at: this.expansion.placeOf(assertion),
        name: [(chain.root as T.Identifier).name, ...chain.keys].join('.'),
        key: keys.at(-1),
        ...originOf(bound, holder()),
        ifDefined: origin.isOfClass,
      };
      const reader = (): T.Expression =>
        t.arrowFunctionExpression([], objectOf({ ...fields, holder: holder() }));
      this.watched.push({ chain: origin.chain, binding: from, assertion, reader });
    }
  }

  /** A function that this file defines gets its seam by being wrapped where it is bound. */
  private planLocal({ path, identifier: { name }, constantViolations }: Binding): void {
    const local = (value: T.Node, fn: T.Function): T.Expression => {
      const visible = visibleArguments(fn);
      return this.expansion.call(
        'local',
        value,
        name,
        ...(visible === Infinity ? [] : [t.numericLiteral(visible)]),
      );
    };
    if (path.isFunctionDeclaration()) {
      const rebind = t.assignmentExpression(
        '=',
        t.identifier(name),
        local(t.identifier(name), path.node),
      );
      this.insertions.push(() => {
        insertAfterBinding(path, t.expressionStatement(rebind), this.expansion.header);
      });
    }
    for (const bound of [path, ...constantViolations]) {
      let value: NodePath<T.Node | null | undefined> | undefined;
      if (bound.isVariableDeclarator() && bound.node.id.type === 'Identifier')
        value = bound.get('init');
      else if (bound.isAssignmentExpression() && bound.node.left.type === 'Identifier')
        value = bound.get('right');
      const fn = value?.node && bare(value.node);
      if (!value || !fn || !isFunctionLiteral(fn)) continue;
      const wrapped = local(value.node as T.Node, fn);
      this.wraps.push(() => void value.replaceWith(wrapped));
    }
  }

  private planBinding(binding: Binding | undefined): void {
    const all = this.watched.filter(
      (each) => each.binding === binding && each.chain.root.type === 'Identifier',
    );
    const inTime = (bound: NodePath): Watched[] =>
      all.filter(({ assertion }) => !isLateAlias(bound, assertion, this.macroCalls));
    const statement = (watched: Watched[]): T.Statement =>
      t.expressionStatement(
        this.expansion.call('watchFromHere', ...watched.map(({ reader }) => reader())),
      );

    const mayBeLate = binding?.path.isVariableDeclarator() || binding?.kind === 'param';
    const watched = binding && mayBeLate ? inTime(binding.path) : all;
    if (watched.length === 0) return;
    this.insertions.push(() => {
      insertAtBinding(binding, statement(watched), this.expansion.header);
    });
    for (const assignment of binding?.constantViolations ?? []) {
      if (assignment.isAssignmentExpression() && inTime(assignment).length > 0)
        this.rebindings.set(assignment, []);
    }
  }

  /** Notes an assignment to a member, or to a global, that an assertion's name goes through. */
  noteAssignment(assignment: NodePath<T.AssignmentExpression>): void {
    const left = chainOf(assignment.node.left);
    if (!left) return;
    const { root, keys } = left;
    const last =
      keys.at(-1) ??
      (root.type === 'Identifier' && !assignment.scope.getBinding(root.name)
        ? root.name
        : undefined);
    const touched = this.watched.filter(
      ({ chain, binding }) =>
        last !== undefined &&
        (chain.keys.includes(last) || (!binding && t.isIdentifier(chain.root, { name: last }))),
    );
    const inTime = touched.filter(
      ({ assertion }) => !isLateAlias(assignment, assertion, this.macroCalls),
    );
    const onThis = inTime.filter(
      ({ chain }) => root.type === 'ThisExpression' && chain.root.type === 'ThisExpression',
    );
    if (inTime.length > 0) this.rebindings.set(assignment, onThis);
  }

  /** Notes a call such as `jest.spyOn(...)`. */
  noteCall(call: NodePath<T.CallExpression>): void {
    if (this.watched.length > 0 && replacesFunctions(call)) this.rebindings.set(call, []);
  }

  /** Makes the planned changes. Expressions go first, while their statements are where they were. */
  apply(): void {
    for (const wrap of this.wraps) wrap();
    this.swaps.wrap();
    for (const [path, watched] of this.rebindings) {
      if (path.findParent(isHoistedByRunner)) continue;
      path.replaceWith(
        this.expansion.call('rewatch', path.node, ...watched.map(({ reader }) => reader())),
      );
    }
    this.swaps.insert();
    for (const insert of this.insertions) insert();
  }
}

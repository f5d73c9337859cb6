// Every function gets a definition seam. One that a file makes many times must also know which of
// its closures is running, so it is kept in a variable of the code that makes it.

import type { types as T } from '@babel/core';
import { singleField, memberOf, t } from '../babel-api';
import {
  canBeMethod,
  listOfParameters,
  methodFor,
  passThis,
  readsThis,
  valueOfMethod,
} from './arrows';
import type { Context, Role, Visit } from './context';
import type { DefinitionSeams } from './definitions';
import { blockOf } from './definitions';
import { forwardsTo } from './lowered-async';
import type { Preamble } from './preamble';
import type { FileFacts, Meaning } from './scope';
import { hasPlainHead, Scope } from './scope';
import type { Survey } from './survey';

type Literal = T.FunctionExpression | T.ArrowFunctionExpression;

/** An unnamed function or class, with the name that it would have had where it stood. */
export function keepingName(value: T.Expression, name: string | undefined): T.Expression {
  return name
    ? memberOf(singleField(name, value), name)
    : t.sequenceExpression([t.numericLiteral(0), value]);
}

/** The statement that declares variables, if there are any. */
export function declarations(
  kind: 'var' | 'let',
  variables: readonly T.Identifier[],
): T.Statement[] {
  return variables.length > 0
    ? [
        t.variableDeclaration(
          kind,
          variables.map((id) => t.variableDeclarator(t.cloneNode(id))),
        ),
      ]
    : [];
}

/** Gives functions their seams, and visits what is inside them. */
export class FunctionSeams {
  constructor(
    private readonly definitions: DefinitionSeams,
    private readonly preamble: Preamble,
    private readonly survey: Survey,
    private readonly facts: FileFacts,
    private readonly visit: Visit,
  ) {}

  scopeOf(node: T.Program | T.Function, outer?: Scope): Scope {
    return new Scope(node, outer, this.facts, (fn): Meaning => {
      if (this.survey.isIgnored(fn)) return 'unknown';
      const hasArguments = fn.type !== 'ArrowFunctionExpression' || (!outer && canBeMethod(fn));
      return hasArguments && hasPlainHead(fn) ? 'seamed' : 'own';
    });
  }

  /** A new variable for a closure to find itself in. Undefined where functions are made once, or there can be none. */
  variable({ isOnce, variables }: Context): T.Identifier | undefined {
    if (isOnce || !variables) return undefined;
    const id = this.preamble.variable();
    variables.push(id);
    return id;
  }

  /** Gives a declaration its seam. The result must run at the start of its block. */
  declaration(fn: T.FunctionDeclaration, context: Context): T.Statement | undefined {
    const scope = this.scopeOf(fn, context.scope);
    const byName = this.ifStable(fn.id, scope);
    const variable = byName || !fn.id ? undefined : this.variable(context);
    this.add(fn, context, { name: fn.id?.name ?? 'default', self: byName ?? variable }, scope);
    return (
      variable &&
      t.expressionStatement(
        t.assignmentExpression('=', variable, t.identifier((fn.id as T.Identifier).name)),
      )
    );
  }

  /** Gives a function expression or an arrow its seam, and returns what takes its place. */
  literal(fn: Literal, context: Context, role: Role): T.Expression {
    const scope = this.scopeOf(fn, context.scope);
    const id = fn.type === 'FunctionExpression' ? fn.id : undefined;
    if (role.use === 'test' || role.use === 'on the spot') {
      const isOnce = context.isOnce && role.use === 'on the spot' && !id;
      // No test can name it. But one that is called may hand itself on, and must not pass for a function inside it.
      const index = id ? this.definitions.nextIndex() : undefined;
      this.visitInside(fn, { ...context, isOnce }, scope, false);
      if (index !== undefined) blockOf(fn).body.unshift(this.definitions.none(index));
      return fn;
    }
    const known =
      role.name === undefined
        ? role.self
        : (this.ifStable(id, scope) ?? this.ifStable(role.self, scope));
    const variable = known || role.name === undefined ? undefined : this.variable(context);
    const value = this.add(fn, context, { ...role, self: known ?? variable }, scope);
    if (!variable) return value as T.Expression;
    return t.assignmentExpression(
      '=',
      variable,
      value === fn && !id ? keepingName(fn, role.name) : (value as T.Expression),
    );
  }

  /** Gives any function its seam, and returns what takes its place. */
  add(
    fn: T.Function,
    context: Context,
    role: Role,
    scope = this.scopeOf(fn, context.scope),
    index = this.definitions.nextIndex(),
  ): T.Node {
    const isArrow = fn.type === 'ArrowFunctionExpression';
    const seam = {
      index,
      visible: this.survey.visibleArguments(fn, context.isOnce ? role.name : undefined),
      readsThis: !isArrow && readsThis(fn),
      wasAsync: forwardsTo(fn, this.facts.lowered),
      hidesArguments: scope.has('arguments'),
      self: context.isOnce ? undefined : role.self,
    };
    const isMethod = isArrow && this.needsArguments(fn, context, role) && canBeMethod(fn);
    this.visitInside(fn, { ...context, isOnce: false }, scope, role.use === 'argument');
    if (
      (!context.isOnce && !seam.self) ||
      ('kind' in fn && (fn.kind === 'get' || fn.kind === 'set'))
    ) {
      blockOf(fn).body.unshift(this.definitions.none(index));
      return fn;
    }
    if (!isMethod) {
      this.definitions.add(fn, seam);
      return fn;
    }
    const outer = this.preamble.variable();
    const isBound = passThis(fn, outer);
    blockOf(fn);
    const method = methodFor(fn);
    this.definitions.add(method, seam);
    return valueOfMethod(method, role.name ?? '', isBound ? outer : undefined);
  }

  // Making a method costs more than making an arrow, so a closure becomes one only if its parameters
  // say too little. A call that the project makes has all its arguments at the call seam anyway.
  private needsArguments(
    arrow: T.ArrowFunctionExpression,
    { isOnce }: Context,
    { name, use }: Role,
  ): boolean {
    if (name === undefined) return false;
    if (arrow.params.length === 0) return use !== 'argument' || this.survey.isTest;
    return (isOnce && name !== '') || !listOfParameters(arrow);
  }

  /** The name, if it stands for one function everywhere inside the function whose scope is given. */
  private ifStable(id: T.Identifier | null | undefined, inside: Scope): T.Identifier | undefined {
    return id && !inside.has(id.name) && !this.facts.assigned.has(id.name) ? id : undefined;
  }

  private visitInside(
    fn: T.Function,
    { isOnce }: Context,
    scope: Scope,
    isInCallback: boolean,
  ): void {
    const inside: Context = {
      scope,
      isOnce,
      variables: undefined,
      isLookedAt: false,
      isInCallback,
    };
    fn.params = fn.params.map((param) =>
      param.type === 'Identifier' ? param : this.visit(param, inside),
    );
    const variables: T.Identifier[] = [];
    this.visit(blockOf(fn), { ...inside, variables }).body.unshift(
      ...declarations('var', variables),
    );
  }
}

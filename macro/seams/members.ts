// A method cannot be assigned to a variable where it is written. So its object or class, once it is
// made, puts each method where that method's seam will look for it.

import type { types as T } from '@babel/core';
import { memberOf, t } from '../babel-api';
import { bare, isFunctionLiteral, staticKey } from '../syntax';
import type { Context, Visit } from './context';
import type { DefinitionSeams } from './definitions';
import type { FunctionSeams } from './functions';
import type { Survey } from './survey';

type Keyed = T.ObjectMethod | T.ObjectProperty | T.ClassMethod;

const assign = (id: T.Identifier, value: T.Expression): T.Expression =>
  t.assignmentExpression('=', t.cloneNode(id), value);

/** Gives the methods of object literals and classes their seams. */
export class MemberSeams {
  constructor(
    private readonly functions: FunctionSeams,
    private readonly definitions: DefinitionSeams,
    private readonly survey: Survey,
    private readonly visit: Visit,
  ) {}

  /** Returns what takes the literal's place. */
  object(node: T.ObjectExpression, context: Context): T.Expression {
    const finds: T.Expression[] = [];
    let made: T.Identifier | undefined;
    const find = (member: Keyed): T.Identifier | undefined =>
      this.find(member, context, finds, () =>
        t.cloneNode((made ??= this.functions.variable(context)) as T.Identifier),
      );
    for (const member of node.properties) {
      if (member.type === 'SpreadElement' || this.survey.isIgnored(member)) {
        this.visit(member, context);
        continue;
      }
      if (member.computed) member.key = this.visit(member.key, context);
      if (member.type === 'ObjectMethod') {
        this.functions.add(member, context, {
          name: undefined,
          self: member.kind === 'method' ? find(member) : undefined,
        });
        continue;
      }
      const key = staticKey(member);
      const self =
        key === undefined && isFunctionLiteral(bare(member.value)) ? find(member) : undefined;
      member.value = this.visit(member.value, context, {
        name: key === '__proto__' && !member.computed ? '' : key,
        self,
      });
    }
    if (!made) return node;
    // The variable lets go of the object, which may be shorter-lived than its methods.
    const result = t.memberExpression(
      t.arrayExpression([t.cloneNode(made), assign(made, t.nullLiteral())]),
      t.numericLiteral(0),
      true,
    );
    return t.sequenceExpression([assign(made, node), ...finds, result]);
  }

  class(node: T.Class, context: Context): void {
    if ('declare' in node && node.declare) return;
    const index = this.definitions.nextIndex();
    const { body } = node.body;
    const finds: T.Expression[] = [];
    const constructor = this.constructorOf(node);
    if (node.superClass) node.superClass = this.visit(node.superClass, context);
    for (const member of body) {
      if (this.survey.isIgnored(member) && member !== constructor) {
        this.visit(member, context);
        continue;
      }
      if ('computed' in member && member.computed) member.key = this.visit(member.key, context);
      if (member === constructor) {
        const self = this.functions.variable(context);
        if (self) finds.push(assign(self, t.thisExpression()));
        this.functions.add(constructor, context, { name: undefined, self }, undefined, index);
      } else if (member.type === 'ClassMethod' || member.type === 'ClassPrivateMethod') {
        const holder = (): T.Expression =>
          member.static ? t.thisExpression() : memberOf(t.thisExpression(), 'prototype');
        const self =
          member.type === 'ClassMethod' && member.kind === 'method'
            ? this.find(member, context, finds, holder)
            : undefined;
        this.functions.add(member, context, { name: undefined, self });
      } else if (member.type === 'StaticBlock') this.visit(member, context);
      else if ('value' in member && member.value) {
        const name =
          member.key.type === 'PrivateName'
            ? `#${member.key.id.name}`
            : staticKey(member as T.ClassProperty);
        const each = member.static ? context : { ...context, isOnce: false, variables: undefined };
        member.value = this.visit(member.value, each, { name });
      }
    }
    const first = [
      ...finds.map((each) => t.expressionStatement(each)),
      ...(constructor ? [] : [this.definitions.none(index)]),
    ];
    if (first.length > 0) body.unshift(t.staticBlock(first));
  }

  /** The constructor that holds the class's seam, for `super()` and for a `new` outside the project. */
  private constructorOf(node: T.Class): T.ClassMethod | undefined {
    const written = node.body.body.find(
      (member): member is T.ClassMethod =>
        member.type === 'ClassMethod' && member.kind === 'constructor',
    );
    if (written) return this.survey.isIgnored(written) ? undefined : written;
    // TypeScript would give a decorator the parameter types of the new constructor.
    if (node.decorators?.length) return undefined;
    const handOn = Object.assign(
      t.callExpression(t.super(), [t.spreadElement(t.identifier('arguments'))]),
      { loc: node.loc },
    );
    const body = node.superClass ? [t.expressionStatement(handOn)] : [];
    const added = t.classMethod(
      'constructor',
      t.identifier('constructor'),
      [],
      t.blockStatement(body),
    );
    node.body.body.push(added);
    return added;
  }

  /** Adds to `finds` the assignment that keeps a member in a new variable, and gives that variable. */
  private find(
    member: Keyed,
    context: Context,
    finds: T.Expression[],
    holder: () => T.Expression,
  ): T.Identifier | undefined {
    const self = this.functions.variable(context);
    if (!self) return undefined;
    const key = staticKey(member as T.ObjectMethod);
    if (key === undefined) member.key = assign(self, member.key as T.Expression);
    Object.assign(member, key === undefined && { computed: true });
    finds.push(
      assign(
        self,
        key === undefined
          ? t.memberExpression(holder(), t.cloneNode(self), true)
          : memberOf(holder(), key),
      ),
    );
    return self;
  }
}

// A function that is handed on as a value can be called where no call seam lies. Each such place
// tells the runtime, so that a test which depends on seeing those calls fails and does not pass blind.

import type { types as T } from '@babel/core';
import { t } from '../babel-api';
import { bare, isCall, isMember, staticKey } from '../syntax';
import type { CallSeams } from './calls';
import type { Names } from './names';
import { isExport } from './names';
import type { Replace } from './positions';
import { HANDED_ON, replaceOutcomes } from './positions';
import type { Preamble } from './preamble';

// These call a callback and never compare it with another, so it can be a seam in their hands.
const CALLS_BACK =
  /^(?:map|flatMap|forEach|filter|find(?:Last)?(?:Index)?|some|every|reduce(?:Right)?|sort|toSorted|from|replace(?:All)?|then|catch|finally|nextTick|set(?:Timeout|Interval|Immediate)|queueMicrotask)$/;

function calledName(callee: T.Node): string {
  if (isMember(callee)) return staticKey(callee) ?? '';
  return callee.type === 'Identifier' && /^(?:set|queue)/.test(callee.name) ? callee.name : '';
}

/** Finds the places where a file hands a followed name or a global on. */
export class HandedOnValues {
  /** Object literals that are a module's exports, which their importers follow. */
  private readonly exported = new Set<T.Node>();

  constructor(
    private readonly names: Names,
    private readonly preamble: Preamble,
    private readonly calls: CallSeams,
  ) {}

  /** Replaces each value that `node` itself hands on. By default, with what tells the runtime. */
  add(node: T.Node, replace: Replace = this.taken): void {
    if (node.type === 'ExportDefaultDeclaration') this.exported.add(bare(node.declaration));
    else if (node.type === 'ObjectExpression') this.addToObject(node, replace);
    else if (node.type === 'AssignmentExpression' && this.isFollowed(node)) return;
    else if (node.type === 'ArrowFunctionExpression' && !node.loc) return;
    else if (isCall(node)) {
      const callee = bare(node.callee);
      if (this.names.isLeftAlone(callee)) return;
      const callsBack = replace === this.taken && CALLS_BACK.test(calledName(callee));
      this.addToChildren(node, callsBack ? this.calledBack : replace);
    } else this.addToChildren(node, replace);
  }

  private isFollowed({ left, right }: T.AssignmentExpression): boolean {
    if (isExport(left)) this.exported.add(bare(right));
    const isName = left.type === 'Identifier' && this.names.get(left.name) !== undefined;
    return isName || isExport(left) || t.isPattern(left);
  }

  private addToObject(node: T.ObjectExpression, replace: Replace): void {
    if (this.exported.has(node)) return;
    for (const property of node.properties) {
      if (property.type === 'SpreadElement') {
        if (this.names.isModule(property.argument)) property.argument = replace(property.argument);
      } else if (property.type === 'ObjectProperty' && property.loc) {
        const { value } = property;
        property.value = replaceOutcomes(value, replace);
        if (property.value !== value) property.shorthand = false;
      }
    }
  }

  private addToChildren(node: T.Node, replace: Replace): void {
    const key = HANDED_ON[node.type];
    if (key === undefined) return;
    const children = node as unknown as Record<string, T.Node | (T.Node | null)[] | null>;
    const child = children[key];
    if (Array.isArray(child))
      children[key] = child.map((each) => each && replaceOutcomes(each, replace));
    else if (child) children[key] = replaceOutcomes(child, replace);
  }

  private readonly calledBack: Replace = (node) => this.calls.around(node);

  /** A bound function is a new one, so it may as well be bound to the seam, if that is open by now. */
  readonly bound: Replace = (node) => this.taken(node, this.calls.around(node));

  private readonly taken = (node: T.Expression, value = node): T.Expression => {
    const isOfFile = this.names.isOfFile(node);
    if (!isOfFile && !this.names.mayBeFunction(node) && !this.names.isField(node)) return value;
    const at = t.stringLiteral(this.preamble.placeOf(node));
    if (!isOfFile) return this.preamble.callIfHere('taken', value, [at]);
    return this.preamble.call(this.names.isModule(node) ? 'lent' : 'taken', [value, at]);
  };
}

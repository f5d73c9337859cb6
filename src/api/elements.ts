// JSX as a written call.

import { isReference } from '../foundation/builtins';
import { MockeryError } from '../foundation/errors';
import type { Subject } from '../ledger/spec';
import { rest } from '../patterns/any';
import { Noted } from '../patterns/compile';

function hasRef(props: unknown): boolean {
  return props instanceof Noted ? hasRef(props.value) : isReference(props) && 'ref' in props;
}

/** The arguments of the call that renders an element. A renderer may pass more than the props. */
export function argumentsOfElement(
  { target, holder, site }: Subject,
  [props]: readonly unknown[],
): unknown[] {
  const { name } = site;
  const prototype: unknown = target.mock ? undefined : target.fn.prototype;
  if (isReference(prototype) && typeof prototype.render === 'function') {
    throw new MockeryError(
      `${name} is a class, so it is not called each time that it renders. Name its method, as in ` +
        `mock(${name}.prototype.render), whose handler finds the props in this.props.`,
    );
  }
  if (isReference(holder) && holder.$$typeof === Symbol.for('react.forward_ref') && hasRef(props)) {
    throw new MockeryError(
      `${name} is a forwardRef, so ref is not among its props. Leave ref out.`,
    );
  }
  return [props, rest];
}

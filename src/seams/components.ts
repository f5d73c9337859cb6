// What is known of React.

import type { Members } from '../foundation/builtins';
import { getOwnPropertyDescriptor } from '../foundation/builtins';

const INNER_KEYS = new Map<unknown, string>([
  [Symbol.for('react.memo'), 'type'],
  [Symbol.for('react.forward_ref'), 'render'],
]);

/** For what `memo` or `forwardRef` gave: where the function that renders it lies. */
export function componentIn(value: unknown): { holder: Members; key: string } | undefined {
  if (typeof value !== 'object' || value === null) return undefined;
  const key = INNER_KEYS.get(getOwnPropertyDescriptor(value, '$$typeof')?.value);
  const holder = value as Members;
  return key === undefined ? undefined : (componentIn(holder[key]) ?? { holder, key });
}

const ELEMENTS: unknown[] = [Symbol.for('react.element'), Symbol.for('react.transitional.element')];

/** Whether a value is what JSX gives. */
export function isElement(value: object): boolean {
  return ELEMENTS.includes(getOwnPropertyDescriptor(value, '$$typeof')?.value);
}

const output = console as unknown as { log?: { __reactDisabledLog?: boolean } };

/** Whether React is calling a component only to build a stack. It silences the console for that. */
export function isStackProbe(): boolean {
  return output.log?.__reactDisabledLog === true;
}

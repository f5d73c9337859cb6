import { hasOwn } from '../../foundation/builtins';
import type { Kind } from '../protocol';

interface DomNode {
  readonly nodeName: string;
  readonly nodeValue: string | null;
  readonly outerHTML?: string;
  isEqualNode(other: DomNode): boolean;
}

/** The nodes of a document, as the DOM compares them. */
export const domNode: Kind<DomNode> = {
  recognises: (lineage) => lineage.some(({ prototype }) => hasOwn(prototype, 'isEqualNode')),

  equals: (actual, expected) => actual.isEqualNode(expected),

  print: ({ nodeName, nodeValue, outerHTML }, _atCall, show) =>
    `${nodeName} ${show(outerHTML ?? nodeValue)}`,
};

import type { Members } from '../../foundation/builtins';
import { gettersOf, lineageOf, pick } from '../classes';
import { webKind } from '../web';

// The rest of what `Event` has is a time stamp, or tells how far a dispatch has come.
const BASICS = ['type', 'bubbles', 'cancelable', 'composed'];
const PAYLOADS = ['detail', 'data'];
// These follow from others, and from where the target lies while it is dispatched.
const DERIVED = ['pageX', 'pageY', 'offsetX', 'offsetY'];

/** The members that the event's class adds to `Event`, but for its payload. */
function addedBy(value: Members): string[] {
  const lineage = lineageOf(value);
  const subclasses = lineage.slice(
    0,
    lineage.findLastIndex(({ name }) => name === 'Event'),
  );
  return gettersOf(subclasses).filter((key) => !PAYLOADS.includes(key) && !DERIVED.includes(key));
}

/** Events, by what they were made with. */
export const event = webKind<Members>({
  names: ['Event'],

  read: (value) => pick(value, [...BASICS, ...PAYLOADS.filter((key) => key in value)]),

  agrees: (actual, expected, comparing) =>
    addedBy(expected).every((key) => comparing.equal(actual[key], expected[key])),

  shown(content, value) {
    const members = Object.entries({ ...pick(value, addedBy(value)), ...content });
    return Object.fromEntries(members.filter(([key, member]) => member || key === 'type'));
  },
});

/** What the strings of a tagged template expand to. */
export function template(cooked: (string | undefined)[], raw: string[]): unknown {
  return Object.freeze(Object.defineProperty(cooked, 'raw', { value: Object.freeze(raw) }));
}

import leven from 'leven';

const MOST_NAMES = 12;

/** A sentence that offers the name that `word` is most likely a slip for, if any is near. */
export function didYouMean(word: string, names: readonly string[]): string | undefined {
  const distance = (name: string): number => leven(word.toLowerCase(), name.toLowerCase());
  const [best] = [...names].sort((a, b) => distance(a) - distance(b));
  return best !== undefined && distance(best) <= Math.max(2, word.length / 2)
    ? `Did you mean ${best}?`
    : undefined;
}

/** A sentence that offers the nearest name, or else the names that there are. */
export function suggestion(word: string, names: readonly string[]): string {
  const offer = didYouMean(word, names);
  if (offer) return offer;
  if (names.length === 0) return 'Its object has no functions.';
  const more = names.length > MOST_NAMES ? `, and ${names.length - MOST_NAMES} more` : '';
  return `The functions there are ${names.slice(0, MOST_NAMES).join(', ')}${more}.`;
}

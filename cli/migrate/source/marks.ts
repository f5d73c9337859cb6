// A rewrite may have looser forms, for when the plain one does not type-check. Marks in the text tie
// a type error to the rewrite that can give way.

export interface Mark {
  id: string;
  start: number;
  end: number;
  /** How many looser forms it has. */
  forms: number;
  /** Its type reaches the code after it, so an error there may be its doing. */
  flows: boolean;
}

// They are comments, so that the marked text parses.
const [OPEN, CLOSE] = ['\u0001', '\u0002'];
const MARK = new RegExp(`/\\*(?:${OPEN}(\\w+) (\\d) (\\w+)|${CLOSE})\\*/`, 'g');

export const marked = ({ id, forms, flows }: Omit<Mark, 'start' | 'end'>, text: string): string =>
  `/*${OPEN}${id} ${forms} ${flows}*/${text}/*${CLOSE}*/`;

export const withoutMarks = (text: string): string => text.replace(MARK, '');

/** The marks of a text, placed as they are once they have been taken out. */
export function marksOf(text: string): Mark[] {
  const [open, all]: [Mark[], Mark[]] = [[], []];
  let removed = 0;
  for (const { 0: whole, 1: id, 2: forms, 3: flows, index } of text.matchAll(MARK)) {
    const at = index - removed;
    removed += whole.length;
    if (id) open.push({ id, start: at, end: at, forms: Number(forms), flows: flows === 'true' });
    else all.push({ ...(open.pop() as Mark), end: at });
  }
  return all;
}

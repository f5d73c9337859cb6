/** The lines that `line` writes for each number below `count`. */
export const each = (count, line) =>
  Array.from({ length: count }, (_, index) => line(index)).join('\n');

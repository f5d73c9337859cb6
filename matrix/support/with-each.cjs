/* mockery-ignore */

const { format } = require('node:util');

/** Gives a function that defines tests or blocks Jest's `each`. */
function withEach(define) {
  const each = (rows) => (title, fn) => {
    for (const row of rows) {
      const values = Array.isArray(row) ? row : [row];
      const shown = values.slice(0, title.match(/%[sijd]/g)?.length ?? 0);
      define(format(title, ...shown), () => fn(...values));
    }
  };
  return Object.assign(define, { each });
}

module.exports = { withEach };

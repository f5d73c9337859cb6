// Generates JavaScript values as source text, so that a test can make the same value twice, make it
// in another realm, or write it into a call. There are few leaves and keys, so near misses are common.
const fc = require('fast-check');

const LEAVES = [
  ...['0', '-0', '1', 'NaN', '1n', '""', '"a"', '"1"', 'true', 'null', 'undefined', 'undefined'],
  ...['Symbol.for("s")', 'new Date(1)', 'new Date(2)', 'new Date(NaN)', '/a/', '/a/g'],
  ...['new Number(1)', 'new Uint8Array([1])', 'new Uint8Array([2])', 'new Int8Array([1])'],
  ...['new Float64Array([NaN])', 'new Float64Array([0])', 'new Float64Array([-0])'],
];
const KEYS = ['a', 'b', 'c', '0', 'length', '[Symbol.for("k")]'];

const fields = (parts, keys) => parts.map((part, index) => `${keys[index]}: ${part}`).join(', ');

const CONTAINERS = {
  object: (parts, keys) => `({ ${fields(parts, keys)} })`,
  array: (parts) => `[${parts.join(', ')}]`,
  sparse: (parts) => `[, ${parts.join(', ')}]`,
  named: ([first = '1', ...parts]) => `Object.assign([${parts.join(', ')}], { a: ${first} })`,
  bare: (parts, keys) => `({ __proto__: null, ${fields(parts, keys)} })`,
  instance: (parts, keys) => `Object.assign(new (class {})(), { ${fields(parts, keys)} })`,
  heir: ([first = '1', ...parts], keys) =>
    `({ __proto__: { a: ${first} }, ${fields(parts, keys)} })`,
  hidden: ([first = '1']) => `Object.defineProperty({}, "a", { value: ${first} })`,
  getter: ([first = '1']) => `({ get a() { return ${first}; } })`,
  map: (parts) => `new Map([${parts.map((part, index) => `[${index}, ${part}]`).join(', ')}])`,
  set: (parts) => `new Set([${parts.join(', ')}])`,
};

const kind = fc.oneof(
  { arbitrary: fc.constantFrom('object', 'array'), weight: 3 },
  { arbitrary: fc.constantFrom(...Object.keys(CONTAINERS)), weight: 1 },
);

/** A tree that `sourceOf` can write, with leaves from `leaf`. */
function tree(leaf, depth = 3) {
  if (depth === 0) return leaf;
  const container = fc.record({
    kind,
    parts: fc.array(tree(leaf, depth - 1), { maxLength: 3 }),
    keys: fc.shuffledSubarray(KEYS, { minLength: 3, maxLength: 3 }),
  });
  return fc.oneof(leaf, container, container);
}

const leaf = fc.oneof(fc.constantFrom(...LEAVES.slice(0, 12)), fc.constantFrom(...LEAVES));

/** The expression for a tree. `write` can change each leaf. */
function sourceOf(node, write = (text) => text) {
  if (typeof node === 'string') return write(node);
  const parts = node.parts.map((part) => sourceOf(part, write));
  return CONTAINERS[node.kind](parts, node.keys);
}

/** Trees that are `node`, or differ from it in one place. */
function near(node) {
  if (typeof node === 'string') return fc.oneof(fc.constant(node), leaf);
  const { parts, keys } = node;
  const changed = (change) => ({ ...node, ...change });
  return fc.oneof(
    fc.constant(node),
    kind.map((other) => changed({ kind: other })),
    fc.constant(changed({ parts: parts.slice(0, -1) })),
    leaf.map((added) => changed({ parts: [...parts.slice(0, 2), added] })),
    fc.constant(
      changed({ parts: parts.toReversed(), keys: keys.slice(0, parts.length).reverse() }),
    ),
    ...parts.map((part, index) =>
      near(part).map((other) => changed({ parts: parts.with(index, other) })),
    ),
  );
}

module.exports = { leaf, near, sourceOf, tree };

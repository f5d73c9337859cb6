// What `await`, printers and matchers probe a value for. A double that had these would pose as a
// promise, a matcher, a DOM node or a runner's mock, and take calls that the test never made.
const PROBES = new Set([
  ...['then', 'toJSON', 'asymmetricMatch', 'toAsymmetricMatcher', '$$typeof'],
  ...['_isMockFunction', '__esModule', 'nodeType', 'tagName', 'hasAttribute'],
]);

/** Whether other code reads this key of any value that it is given, to learn what it is. */
export function isProbe(key: PropertyKey): boolean {
  return typeof key !== 'string' || PROBES.has(key) || key.startsWith('@@');
}

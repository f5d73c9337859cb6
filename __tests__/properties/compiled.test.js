// The macro compiles a pattern that is written in place. The runtime interprets one that a variable holds.

import fc from 'fast-check';
import { any, given, withMocks } from 'mockery/macro';
import { take } from '../behaviour/fixtures/sink';
import { compile } from '../support/compile';
import { leaf, near, sourceOf, tree } from './values';

// Each pattern, and a value that it matches.
const PATTERNS = {
  'partial(any)': '1',
  'where((value) => value === 1)': '1',
  'expect.any(String)': '"a"',
  'partial({ a: 1 })': '({ a: 1, b: 0 })',
  'pin([1])': '[1]',
  pinned: '({ a: [1] })',
  'pinned.a': '[1]',
  '[...pinned.a, 0]': '[1, 0]',
  '({ ...pinned, b: 0 })': '({ a: [1], b: 0 })',
  '({ asymmetricMatch: isOne })': '1',
  '({ ["__proto__"]: 1 })': '({ ["__proto__"]: 1 })',
  '`a${1}`': '"a1"',
};

const valueOf = (node) => sourceOf(node, (text) => PATTERNS[text] ?? text);
const anyLeaf = fc.oneof(leaf, leaf, fc.constantFrom(...Object.keys(PATTERNS)));
const cases = fc.sample(
  tree(anyLeaf).chain((node) =>
    fc.record({
      pattern: fc.constant(sourceOf(node)),
      calls: fc.array(near(node).map(valueOf), { minLength: 6, maxLength: 6 }),
    }),
  ),
  { seed: 7, numRuns: 300 },
);

const pairOf = ({ pattern }) => `[() => given(take(${pattern})), () => inVariable(${pattern})]`;
const program = compile(
  `const { any, given, partial, pin, where } = require('mockery/macro');
  const { take } = require('../behaviour/fixtures/sink');
  const pinned = { a: [1] };
  const isOne = (value) => value === 1;
  const inVariable = (held) => given(take(held));
  exports.stubs = [${cases.map(pairOf).join(',\n')}];`,
  { via: 'plugin', filename: '/app/patterns.js', options: { exclude: 'patterns.js' } },
).replace(/.*expandedBy.*/, '');

/** Which of the calls a stub answers. */
function answers(stub, calls) {
  return withMocks(() => {
    stub().returns(true);
    given(take(...any)).returns(false);
    return calls.map((call) => take(new Function(`return ${call}`)()));
  });
}

test('a pattern written in place agrees with the same value held in a variable', () => {
  const made = {};
  new Function('require', 'exports', program)(require, made);
  const verdictsOf = (way) =>
    cases.map(({ pattern, calls }, index) => ({
      pattern,
      calls,
      verdicts: answers(made.stubs[index][way], calls),
    }));

  const inPlace = verdictsOf(0);
  expect(inPlace).toEqual(verdictsOf(1));

  const all = inPlace.flatMap(({ verdicts }) => verdicts);
  const hits = all.filter(Boolean).length;
  expect(Math.min(hits, all.length - hits)).toBeGreaterThan(all.length / 4);
  expect(program.match(/isLiteral/g).length).toBeGreaterThan(cases.length / 4);
});

// Past a few stubs, an index chooses which are tried. It must never change the answer.
import fc from 'fast-check';
import { given, mock, mockOf, UnexpectedCallError, where, withMocks } from 'mockery/macro';

const value = fc.constantFrom(0, -0, 1, '1', null, NaN);
const part = fc.oneof({ arbitrary: value, weight: 3 }, fc.constant('any'));
const anything = where(() => true);
const three = (arbitrary) => fc.tuple(arbitrary, arbitrary, arbitrary);
const fits = (pattern, parts) =>
  pattern.every((each, at) => each === 'any' || Object.is(each, parts[at]));

test('among many stubs, the first that matches answers, as it was last given', () => {
  // Some of them hide others, which is worth a warning.
  mock(console.warn);
  const patterns = fc.array(three(part), { minLength: 9, maxLength: 60, size: 'max' });
  const calls = fc.array(three(value), { minLength: 30, maxLength: 30 });

  const property = fc.property(patterns, calls, (stubs, tried) =>
    withMocks(() => {
      const find = mockOf('find');
      for (const [position, pattern] of stubs.entries()) {
        const [a, b, c] = pattern.map((each) => (each === 'any' ? anything : each));
        given(find(a, { b, list: [c] })).returns(position);
      }
      for (const [a, b, c] of tried) {
        const call = () => find(a, { b, list: [c] });
        const first = stubs.find((pattern) => fits(pattern, [a, b, c]));
        const isSame = (pattern) => pattern.every((each, at) => Object.is(each, first[at]));
        if (first) expect(call()).toBe(stubs.findLastIndex(isSame));
        else expect(call).toThrow(UnexpectedCallError);
      }
    }),
  );

  fc.assert(property, { seed: 11, numRuns: 60 });
});

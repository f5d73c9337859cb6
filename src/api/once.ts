// The misuses of `.once()`. The macro reports those that it can see, and the runtime the rest.

export const ONCE_OF_EXPECTATION =
  'expectCall has no .once(): it answers one call already, or as many as { times } says. Write ' +
  'expectCall(...).returns(value), or given(...).once().returns(value) for an answer that may go unused.';

export const ONCE_APART =
  '.once() must directly follow given(...) or mock(...), as in mock(fn).once().returns(value).';

export const onceInOrder = (method: string): string =>
  `.once() answers one call, so it cannot take .${method}. Write a .once() stub for each value, or ` +
  'leave .once() out.';

// How the time grows with ten times the stubs, and ten times the recorded calls.

import { measureInJest } from '../support/sandbox.mjs';

export default async function scaling() {
  const figures = await measureInJest(import.meta.url);
  const row = (name, count, words) => {
    const [ours, theirs] = [figures[`${count} ${name}`], figures[`${count / 10} ${name}`]];
    const measure = words(count.toLocaleString('en-US'));
    const against = 'a tenth as many';
    return { measure, ours, against, theirs, unit: 'ms', ratio: ours / theirs, goal: '12' };
  };
  return [
    ...[1000, 10_000].map((count) => row('stubs', count, (n) => `Make and call ${n} stubs`)),
    ...[10_000, 100_000].map((count) => row('calls', count, (n) => `Record and search ${n} calls`)),
  ];
}

// One unary gRPC call inside Jest: the same client on the fake channel, and to a server on the loopback.

import { measureInJest } from '../support/sandbox.mjs';

export default async function measure() {
  const figures = await measureInJest(import.meta.url);
  return ['elapsed', 'CPU'].map((clock) => {
    const [ours, theirs] = [figures[`fake ${clock}`], figures[`real ${clock}`]];
    return {
      measure: `Unary gRPC call, ${clock} time`,
      ours,
      against: 'a grpc.Server on the loopback',
      theirs,
      unit: 'µs',
      ratio: ours / theirs,
      goal: '0.1',
    };
  });
}

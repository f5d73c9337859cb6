import type { Members } from '../foundation/builtins';
import type { Target } from '../ledger/target';
import { callableMock, shared } from '../remote/engine';
import type { Method } from './definition';
import { methodsOf } from './definition';
import { readRequest } from './request-pattern';
import { checkOutcome } from './responses';
import type { ServiceMock } from './types';

/** A mocked method. */
export interface Endpoint {
  method: Method;
  readonly target: Target;
}

/**
 * By path. A call names nothing but its path, so two mocks of one service must share their targets:
 * else a call would reach one, and `refuteCalled` would pass on the other.
 */
export const endpoints = shared('grpc.endpoints', () => new Map<string, Endpoint>());

function endpointOf(method: Method): Endpoint {
  const known = endpoints.get(method.path);
  if (known) return Object.assign(known, { method });
  const service = /([^./]+)\/[^/]+$/.exec(method.path)?.[1] ?? 'service';
  const endpoint: Endpoint = {
    method,
    target: callableMock(`${service}.${method.keys[0]}`, {}, undefined, {
      readArguments: (args, site) => readRequest(endpoint.method, args, site),
      checkOutcome: (outcome, site) => checkOutcome(endpoint.method, outcome, site),
    }),
  };
  endpoints.set(method.path, endpoint);
  return endpoint;
}

/**
 * Makes the server's side of a service, to write calls with. It takes a generated client class or
 * a service definition, and is typed from it.
 *
 * @example
 * const greeter = mockService(GreeterClient);
 * given(greeter.sayHello({ name: 'Ada' })).returns({ message: 'Hello Ada' });
 */
export function mockService<Service extends object>(service: Service): ServiceMock<Service> {
  const mock: Members = {};
  for (const method of methodsOf(service)) {
    const { fn } = endpointOf(method).target;
    for (const key of method.keys) mock[key] = fn;
  }
  return Object.freeze(mock) as ServiceMock<Service>;
}

// `mockery/grpc`: the user's real client, on a channel that leads to the test's stubs.

export { down, up } from './availability';
export { channelOptions, interceptClients } from './clients';
export { mockService } from './service';
export type { CallContext, ServiceMock } from './types';

// `mockery/grpc`: the user's real client, on a channel that leads to the test's stubs.

export { down, up } from '../grpc/availability';
export { channelOptions, interceptClients } from '../grpc/clients';
export { mockService } from '../grpc/service';
export type { CallContext, ServiceMock } from '../grpc/types';

// Reads the forms in which generators describe a service.

import type { Members } from '../foundation/builtins';
import { isReference } from '../foundation/builtins';
import { MockeryError } from '../remote/engine';
import type { Codec } from './codec';
import { blankOf } from './codec';
import { Layout } from './layout';
import { Schema } from './schema';

/** One method of a service. */
export interface Method {
  /** `/package.Service/Method`. */
  readonly path: string;
  /** The names that a test may call it by. Reports use the first. */
  readonly keys: readonly string[];
  readonly requestStream: boolean;
  readonly responseStream: boolean;
  readonly request: Codec;
  readonly response: Codec;
}

/** From proto-loader, grpc-tools, or ts-proto's `grpc-js` output. */
interface GrpcMethod extends Pick<Method, 'path' | 'requestStream' | 'responseStream'> {
  readonly originalName?: string;
  readonly requestType?: { readonly format?: string; readonly fileDescriptorProtos?: Buffer[] };
  readonly requestSerialize: Codec['encode'];
  readonly requestDeserialize: Codec['decode'];
  readonly responseSerialize: Codec['encode'];
  readonly responseDeserialize: Codec['decode'];
}

interface MessageType {
  encode(message: unknown): { finish(): Uint8Array };
  decode(bytes: Uint8Array): unknown;
  fromPartial?(message: unknown): unknown;
}

/** From ts-proto's `generic-definitions` output, which nice-grpc uses. */
interface GenericMethod extends Pick<Method, 'requestStream' | 'responseStream'> {
  readonly name: string;
  readonly requestType: MessageType;
  readonly responseType: MessageType;
}

const CODEC_NAMES = ['requestDeserialize', 'responseSerialize', 'responseDeserialize'];

const isGrpcMethod = (method: unknown): method is GrpcMethod =>
  isReference(method) &&
  typeof method.path === 'string' &&
  CODEC_NAMES.every((name) => typeof method[name] === 'function');

const uncapitalized = (key: string): string => key.charAt(0).toLowerCase() + key.slice(1);

/** The codec of a generator whose encoder needs every field. */
function completing(encode: Codec['encode'], decode: Codec['decode']): Codec {
  if (!blankOf(decode)) return { encode, decode, isPlain: false };
  const layout = new Layout(decode);
  return { encode: (message) => encode(layout.complete(message)), decode, isPlain: true };
}

const schemas = new WeakMap<object, Schema>();

// A large API has many descriptors, so they are read only once a message is written.
function schemaOf(files: Buffer[]): Schema {
  const schema = schemas.get(files) ?? new Schema(files);
  schemas.set(files, schema);
  return schema;
}

function codecOf(method: GrpcMethod, side: 'request' | 'response'): Codec {
  const [encode, decode] = [method[`${side}Serialize`], method[`${side}Deserialize`]];
  const { format, fileDescriptorProtos: files } = method.requestType ?? {};
  if (!format) return completing(encode, decode);
  const shape: Codec['shape'] = () => files && schemaOf(files).shapeAt(method.path, side);
  return { encode, decode, isPlain: true, shape };
}

function grpcMethods(definition: Record<string, GrpcMethod>): Method[] {
  return Object.entries(definition).map(([key, method]) => ({
    path: method.path,
    keys: [uncapitalized(key), key, method.originalName ?? key],
    requestStream: method.requestStream,
    responseStream: method.responseStream,
    request: codecOf(method, 'request'),
    response: codecOf(method, 'response'),
  }));
}

function genericMethods(service: string, definition: Record<string, GenericMethod>): Method[] {
  const codec = (type: MessageType): Codec =>
    completing(
      (message) => Buffer.from(type.encode(type.fromPartial?.(message) ?? message).finish()),
      (bytes) => type.decode(bytes),
    );
  return Object.entries(definition).map(([key, method]) => ({
    path: `/${service}/${method.name}`,
    keys: [uncapitalized(key), key],
    requestStream: method.requestStream,
    responseStream: method.responseStream,
    request: codec(method.requestType),
    response: codec(method.responseType),
  }));
}

/** The methods of a client class or a service definition. */
export function methodsOf(service: unknown): Method[] {
  const definition =
    typeof service === 'function' ? (service as unknown as Members).service : service;
  if (isReference(definition)) {
    const { fullName, methods } = definition;
    if (typeof fullName === 'string' && isReference(methods))
      return genericMethods(fullName, methods as Record<string, GenericMethod>);
    const all = Object.values(definition);
    if (all.length > 0 && all.every(isGrpcMethod))
      return grpcMethods(definition as Record<string, GrpcMethod>);
  }
  const hint =
    isReference(service) && typeof service.getChannel === 'function'
      ? 'This is a client: pass its class.'
      : `This is ${isReference(service) ? 'neither' : String(service)}.`;
  throw new MockeryError(
    `mockService takes a generated client class or a service definition, as in mockService(GreeterClient). ${hint}`,
  );
}

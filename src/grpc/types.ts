/* eslint-disable @typescript-eslint/no-explicit-any -- a service that was loaded without types has none to offer */

import type { Metadata, MetadataValue } from '@grpc/grpc-js';
import type { DeepPartial } from '../types/patterns';
import type { RemoteCall } from '../types/stub';

/** Headers or trailers. */
export type MetadataInit = Metadata | Readonly<Record<string, MetadataValue>>;

/**
 * The second argument of a `.does` handler.
 *
 * @example
 * given(greeter.sayHello(any)).does((request, { metadata, setTrailers }) => {
 *   setTrailers({ 'x-cost': '3' });
 *   return { message: `Hello ${request.name} from ${metadata.get('x-region')[0]}` };
 * });
 */
export interface CallContext {
  /** What the client sent, with what its interceptors and call credentials added. */
  readonly metadata: Metadata;
  /** In milliseconds since the epoch, or `Infinity`. */
  readonly deadline: number;
  /** Aborts when the call is cancelled, passes its deadline, loses the server or outlasts its test. */
  readonly signal: AbortSignal;
  /** Sends the response headers now. The first response sends empty ones. */
  readonly sendHeaders: (headers: MetadataInit) => void;
  /** Sets the metadata that comes with the status. */
  readonly setTrailers: (trailers: MetadataInit) => void;
}

type Stream<Message> = Iterable<Message> | AsyncIterable<Message>;

type Call<Pattern, Received, Answer> = (
  request: Pattern,
) => RemoteCall<Answer, (request: Received, context: CallContext) => Answer | PromiseLike<Answer>>;

type Streamed<Streams, One, Many> = Streams extends true ? Many : One;

// Where the types do not tell the kind of a call, its flags are `boolean` and every kind fits.
type MethodMock<Request, Decoded, Response, RequestStream, ResponseStream> = Call<
  Streamed<
    RequestStream,
    Request,
    Streamed<ResponseStream, readonly Request[], AsyncIterable<Decoded>>
  >,
  boolean extends RequestStream
    ? any
    : Streamed<RequestStream, Decoded, Streamed<ResponseStream, Decoded[], AsyncIterable<Decoded>>>,
  Streamed<ResponseStream, Response, Stream<Response>>
>;

// proto-loader-gen-types tells the kind only through what the client's method returns.
type Flag<Declared, ClientMethod, Member extends string> = boolean extends Declared
  ? ClientMethod extends (...args: never[]) => infer Surface
    ? Member extends keyof Surface
      ? true
      : false
    : boolean
  : Declared;

type MockOfMethod<Method, ClientMethod> = Method extends {
  requestStream: infer RequestStream;
  responseStream: infer ResponseStream;
  requestSerialize(request: infer Request): unknown;
  requestDeserialize(bytes: never): infer Decoded;
  responseSerialize(response: infer Response): unknown;
}
  ? MethodMock<
      DeepPartial<Request>,
      Decoded,
      DeepPartial<Response>,
      Flag<RequestStream, ClientMethod, 'write'>,
      Flag<ResponseStream, ClientMethod, 'read'>
    >
  : Method extends {
        requestStream: infer RequestStream;
        responseStream: infer ResponseStream;
        requestType: { decode(bytes: never): infer Request };
        responseType: { decode(bytes: never): infer Response };
      }
    ? MethodMock<
        DeepPartial<Request>,
        Request,
        DeepPartial<Response>,
        RequestStream,
        ResponseStream
      >
    : never;

type WithoutIndex<Methods> = {
  [Key in keyof Methods as string extends Key ? never : Key & string]: Methods[Key];
};

type Untyped = Readonly<Record<string, Call<any, any, any>>>;

type MockOfMethods<Methods, Client> = [keyof Methods] extends [never]
  ? Untyped
  : {
      readonly [Key in keyof Methods & string as Key | Uncapitalize<Key>]: MockOfMethod<
        Methods[Key],
        Key extends keyof Client ? Client[Key] : unknown
      >;
    };

/** What `mockService` returns: one function for each method, to write calls with. */
export type ServiceMock<Service> = unknown extends Service
  ? any
  : Service extends { new (...args: never[]): infer Client; service: infer Methods }
    ? MockOfMethods<WithoutIndex<Methods>, Client>
    : Service extends { fullName: string; methods: infer Methods }
      ? MockOfMethods<WithoutIndex<Methods>, unknown>
      : MockOfMethods<WithoutIndex<Service>, unknown>;

import { credentials, makeGenericClientConstructor } from '@grpc/grpc-js';
import { channelOptions } from 'mockery/grpc';
import { MockPool } from 'mockery/workers';

const encode = (message: unknown) => Buffer.from(JSON.stringify(message));
const decode = (bytes: Buffer) => JSON.parse(String(bytes));
const greet = {
  path: '/Greeter/Greet',
  requestStream: false,
  responseStream: false,
  requestSerialize: encode,
  requestDeserialize: decode,
  responseSerialize: encode,
  responseDeserialize: decode,
};

export const Greeter = makeGenericClientConstructor({ greet }, 'Greeter');
export const client = new Greeter('127.0.0.1:1', credentials.createInsecure(), channelOptions);
export const pool = new MockPool({ filename: 'math.js' });

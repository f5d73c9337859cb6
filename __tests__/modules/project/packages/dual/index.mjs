export * from './send.mjs';

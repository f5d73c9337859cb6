export * from './explodes';

import { basename } from 'node:path';

export const nameOf = (path: string) => (path ? basename(path) : undefined);

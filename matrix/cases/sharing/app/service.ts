import { basename } from 'node:path';
import { find } from './users';

export const first = find(1);
export const nameOf = (path: string): unknown => basename(path);
export const now = (): unknown => Date.now();

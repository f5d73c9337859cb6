import os, { EOL } from 'node:os';
import * as Limits from './limits';

export const imported = (): unknown[] => [Limits.LIMIT, os.EOL, EOL];
export { NAME as TITLE } from './limits';

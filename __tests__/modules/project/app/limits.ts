import { LIMIT } from './explodes';

export const DOUBLE = LIMIT * 2;

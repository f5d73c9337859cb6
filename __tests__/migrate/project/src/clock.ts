import { mark } from './mark';

export const now = (): number => mark('now');

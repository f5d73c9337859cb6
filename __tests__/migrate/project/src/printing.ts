import { mark } from './mark';

export const print = (text: string): string => mark(`print ${text}`);

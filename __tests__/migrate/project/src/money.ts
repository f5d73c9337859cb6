import { mark } from './mark';

export const withTax = (amount: number): number => amount * 1.5;
export const pay = (amount: number): string => mark(`pay ${amount}`);

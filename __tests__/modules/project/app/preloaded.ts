import { hello } from './greeting';

export const greet = (): string => hello();
export const state = {};

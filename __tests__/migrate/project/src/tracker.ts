import { mark } from './mark';

export const track = (event: string): void => mark(`track ${event}`);

export default Object.freeze({ track });

import { mark } from './mark';

export interface Order {
  id: number;
  total: number;
  email: string;
}

export const PAGE = 10;
export const find = async (id: number): Promise<Order | undefined> => mark(`find ${id}`);
export const remove = (id: number): boolean => mark(`remove ${id}`);

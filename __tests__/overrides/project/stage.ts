import { LIMIT } from './config';

export const label = `${process.env.MOCKERY_STAGE} ${LIMIT}`;
export const limit = (): number => LIMIT;

import { connect, settings } from './db';

export const connection = connect();
export const used = settings;

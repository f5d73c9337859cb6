import { connect } from './db';

export const connection = connect();

import Client from 'legacy';
import { send } from 'dual';

export const open = (): unknown => new Client('url');
export const ping = (): unknown => Client.ping();
export const post = (): unknown => send('hello');

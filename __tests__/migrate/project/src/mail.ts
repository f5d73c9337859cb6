import { mark } from './mark';

export const mailer = {
  send: (to: string, text: string): boolean => mark(`send ${to} ${text}`),
};

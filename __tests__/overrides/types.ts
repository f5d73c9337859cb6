// Each line must compile, except those marked, which must not.
import { mockOf, override } from 'mockery/macro';

declare const LIMIT: 10;
declare const DEBUG: false;
declare const MODE: 'fast' | 'safe';
declare const ID: string & { brand: 'id' };
declare const ROLES: readonly ['admin', 'user'];
declare const SETTINGS: { readonly db: { readonly port: 5432 }; readonly since: Date };
declare const user: { readonly isAdmin: boolean; nickname?: string };
declare class Client {
  private socket;
  send(text: string): void;
}
declare const client: Client;
declare global {
  var matchMedia: (query: string) => { matches: boolean };
}

override(LIMIT, 5);
override(DEBUG, true);
override(MODE, 'safe');
override(ROLES, ['guest']);
override(SETTINGS, { db: { port: 1 }, since: new Date() });
override(SETTINGS.db.port, 1);
override(user.isAdmin, true);
override(user.nickname, undefined);
override(client, mockOf(Client));
override(client, mockOf());
override(process.env.API_KEY, 'k');
override(process.env.API_KEY, undefined);
override(globalThis.matchMedia, mockOf());
override(globalThis.matchMedia, (query) => ({ matches: query.startsWith('(') }));

// @ts-expect-error text for a number
override(LIMIT, '5');
// @ts-expect-error nothing for a number
override(LIMIT, undefined);
// @ts-expect-error none of the declared choices
override(MODE, 'slow');
// @ts-expect-error no brand
override(ID, 'text');
// @ts-expect-error a wrong element
override(ROLES, [1]);
// @ts-expect-error a missing member
override(SETTINGS, { db: { port: 1 } });
// @ts-expect-error text for a flag
override(user.isAdmin, 'yes');
// @ts-expect-error no instance
override(client, { send() {} });
// @ts-expect-error a number for a variable
override(process.env.PORT, 80);

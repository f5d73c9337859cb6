import { promisify } from 'node:util';
import { basename } from 'node:path';
import { Courier, css, label, locate, post, runWith, ship, stamp, weigh } from 'kit';

const shipLetter = ship.bind(null, 'letter');
const steps = new Map([['ship', ship]]);
export const sendLetter = () => shipLetter();
export const step = (name: string, parcel: string) => steps.get(name)?.(parcel);

const nameOf = basename.bind(null);
export const fileName = (path: string) => nameOf(path);

export const labelNow = (parcel: string) => label(parcel);
export const labelLater = (parcel: string) => runWith(label, parcel);

export const weighNow = (parcel: string) => weigh(parcel);
export const weighLater = (parcel: string) => runWith(weigh, parcel);

export const frank = () => [stamp(), post()];

export const loadAndRun = () => import('kit').then(({ lazily }) => lazily());
export const machine = async () => (await import('node:os')).arch();

export class NightCourier extends Courier {
  deliver(parcel: string) {
    return super.deliver(`${parcel} by night`);
  }
}

export const style = (width: number) => css`
  ${width}
`;

export const addressOf = promisify(locate);

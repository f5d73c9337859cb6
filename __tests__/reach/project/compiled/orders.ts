import { ship } from 'kit';

export const tax = (net: number, rate = 0.2) => net * rate;
export const gross = (net: number) => net + tax?.(net);

const discounter = (off: number) => (net: number) => net - off;
export const [small, large] = [discounter(1), discounter(5)];
export const offers = (net: number) => [small, large].map((offer) => offer(net));

export class Order {
  send(...parcels: string[]) {
    return this.pack(parcels.join());
  }
  pack(parcel: string) {
    return ship(parcel);
  }
  async confirm() {
    return 'real';
  }
}

export async function cancel() {
  return 'real';
}
export const refund = async () => 'real';

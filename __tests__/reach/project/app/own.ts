import { log, runWith, traced } from 'kit';

const limiter =
  (most: number) =>
  ({ size }: { size: number }, unit = 'kg') => {
    log.push(`limit ${unit}`);
    return size <= most;
  };
export const fitsVan = limiter(100);
export const fitsBike = limiter(5);

const depot = (town: string) => ({ open: (hour: number) => `${town} at ${hour}` });
export const [leeds, york] = [depot('Leeds'), depot('York')];

function price(this: { rate: number }, miles: number): number {
  return this.rate * miles;
}
export const cheapPrice = price.bind({ rate: 1 });
export const dearPrice = price.bind({ rate: 9 });

export const plan = (stops: number) => `${stops} stops`;
export const tracedPlan = traced(plan);

const { open } = leeds;
const kept = { fitsVan, open, cheapPrice };
export const byPackage = (name: keyof typeof kept, arg: unknown) => runWith(kept[name], arg);

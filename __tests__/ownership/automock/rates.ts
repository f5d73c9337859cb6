export const rate = (currency: string): number => currency.length;

export const LIMIT = 10;
export const user = { name: 'Ada' };

export const ownLimit = (): number => LIMIT;
export const pick = ownLimit.bind(undefined);

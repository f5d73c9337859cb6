export const connect = (): string => 'real';

export const settings = {};

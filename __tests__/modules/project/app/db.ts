export const connect = (): string => 'real';

export const hello = (): string => 'real';

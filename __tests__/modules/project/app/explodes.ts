export const LIMIT = 100;
export const read = (): string => 'real';

throw new Error('This module must not load.');

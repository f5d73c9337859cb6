export const now = (): number => 5;

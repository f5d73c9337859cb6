// mockery-ignore

export const SIZE = 1;

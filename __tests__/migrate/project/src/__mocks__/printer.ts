export const WIDTH = 5;

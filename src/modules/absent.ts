/** Starts the id that `mockery/vite` gives to a mocked package which is not installed. */
export const ABSENT = '\0mockery-absent:';

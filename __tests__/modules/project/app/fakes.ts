export const fakeConnect = (): string => 'fake';

export const makeLog = () => ({ info: jest.fn(), isOn: jest.fn(() => true) });

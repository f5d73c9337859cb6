import { notify } from '../src/shop';

jest.mock('../src/shop', () => ({
  notify: jest.requireActual('../src/shop').notify,
}));

jest.mock('../src/mail', () => ({ mailer: { send: () => true } }));

test('a real module that a factory loads gets the other mocks', () => {
  expect(notify('ada')).toBe(true);
});

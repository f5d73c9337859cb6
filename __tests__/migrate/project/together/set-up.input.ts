import { mailer } from '../src/mail';

jest.mock('../src/money', () => ({ pay: () => 'paid' }));

beforeEach(() => {
  jest.spyOn(mailer, 'send').mockReturnValue(true);
});

afterEach(() => jest.restoreAllMocks());

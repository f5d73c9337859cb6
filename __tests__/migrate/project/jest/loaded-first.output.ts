import { mockModule } from 'mockery/macro';
import { notify } from '../src/shop';

mockModule('../src/mail', { mailer: { send: () => true } });

mockModule('../src/shop', {
  notify: jest.requireActual('../src/shop').notify,
});

test('a real module that a factory loads gets the other mocks', () => {
  expect(notify('ada')).toBe(true);
});

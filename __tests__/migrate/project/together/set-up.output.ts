import { mock, mockModule } from 'mockery/macro';
import { mailer } from '../src/mail';

mockModule('../src/money', { pay: () => 'paid' });

beforeEach(() => {
  mock(mailer.send).returns(true);
});

import { mockModule } from 'mockery/macro';
import { greet } from './app/preloaded';

mockModule('./app/greeting', { hello: () => 'mocked' });

test('a module that a set-up file has loaded is mocked all the same', () => {
  expect(greet()).toBe('mocked');
});

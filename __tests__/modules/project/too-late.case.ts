import { beforeImports, mock } from 'mockery/macro';
import { hello } from './app/greeting';
import { greet } from './app/preloaded';

// The test that runs this project looks for the warning.
beforeImports(() => void mock(hello).returns('stubbed'));

test('a module that a set-up file has loaded gets the stub from here on', () => {
  expect(greet()).toBe('stubbed');
});

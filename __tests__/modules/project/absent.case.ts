import { assertCalled, beforeImports, given, mockModule, mockOf, silence } from 'mockery/macro';
import { app } from 'absent-desktop';
import * as Desktop from 'absent-desktop';
import { quit } from './app/desktop';

mockModule('absent-desktop', { app: mockOf() });
beforeImports(() => {
  given(app.on('ready')).returns(undefined);
});

test('a package that is not installed can be mocked', () => {
  given(app.quit(0)).returns('gone');
  expect(quit()).toBe('gone');
  assertCalled(app.on('ready'));
});

test('a call with no stub fails although it is caught -> quit', () => {
  try {
    quit();
  } catch {
    // As the code under test might.
  }
});

test('silence covers a supplied mock', () => {
  silence(Desktop);
  expect(quit()).toBeUndefined();
});

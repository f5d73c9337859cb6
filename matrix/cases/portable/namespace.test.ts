import * as m from 'mockery/macro';
import { MockeryError, mockOf } from 'mockery';
import { find } from './users';

test('the macro can be imported whole', () => {
  m.given(find(m.any)).returns('stubbed');
  expect(find(1)).toBe('stubbed');
  m.assertCalled(find(m.where((id) => id === 1)));
});

test('the main entry shares its state with the macro', () => {
  const send = mockOf<(to: string) => string>();
  m.given(send('ada')).returns('sent');
  expect([send('ada'), m.MockeryError]).toEqual(['sent', MockeryError]);
});

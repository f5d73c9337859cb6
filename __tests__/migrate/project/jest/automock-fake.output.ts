import { mockModule } from 'mockery/macro';
import { now } from '../src/clock';
import * as clockFake from '../src/__mocks__/clock';

mockModule('../src/clock', clockFake);

test('keeps the fake', () => {
  expect(now()).toBe(5);
});

import { test } from '@jest/globals';
import { given } from 'mockery/macro';
import { Prices } from './orders';

test('never runs', () => {
  given(new Prices().of('tea')).returns('free');
});

// fails: This module must not load.
import { beforeImports, given } from 'mockery/macro';
import { connect } from '../app/db';
import '../app/singleton';
import '../app/explodes';

beforeImports(() => {
  given(connect()).returns('broken');
});

test('never runs', () => {});

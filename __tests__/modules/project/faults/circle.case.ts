// fails: has no values yet, but an import that mockModule needs for values loads that module.
import { mockModule } from 'mockery/macro';
import { DOUBLE } from '../app/limits';

mockModule('../app/explodes', { LIMIT: DOUBLE });

test('never runs', () => {});

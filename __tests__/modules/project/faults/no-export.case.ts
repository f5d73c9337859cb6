// fails: supplies LIMT, which that module does not export. Did you mean LIMIT?
import { mockModule } from 'mockery/macro';

mockModule('../app/explodes', { LIMT: 5 });

test('never runs', () => {});

// fails: ../app/db.connect
import { mockModule } from 'mockery/macro';
import '../app/singleton';

mockModule('../app/db');

test('never runs', () => {});

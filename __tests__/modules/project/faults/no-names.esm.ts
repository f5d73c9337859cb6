// fails: cannot read the names of its exports, and native ES modules need them. Supply each
import { mockModule } from 'mockery/macro';
import '../app/desktop';

mockModule('absent-desktop');

test('never runs', () => {});

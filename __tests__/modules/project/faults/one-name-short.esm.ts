// fails: mockModule('absent-desktop', { app: mockOf() })
import { mockModule } from 'mockery/macro';
import '../app/desktop';

mockModule('absent-desktop', { version: 1 });

test('never runs', () => {});

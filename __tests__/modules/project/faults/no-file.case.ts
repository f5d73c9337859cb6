// fails: mockModule('../app/bd') names no file.
import { mockModule } from 'mockery/macro';

mockModule('../app/bd');

test('never runs', () => {});

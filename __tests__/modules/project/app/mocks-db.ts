import { mockModule } from 'mockery/macro';

mockModule('./db');

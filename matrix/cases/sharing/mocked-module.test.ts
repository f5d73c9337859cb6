import { mockModule } from 'mockery/macro';
import { expect, test } from 'vitest';
import { first } from './app/service';

mockModule('./app/users', { find: () => 'mocked' });

test('a module loads with the mocked one', () => expect(first).toBe('mocked'));

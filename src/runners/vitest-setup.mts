// The set-up file that `mockery/vite` adds. Vitest runs it before each test file.

import { createRequire } from 'node:module';
import * as vitest from 'vitest';
import type * as Engine from '../entries/engine.js';
import type { Vitest } from './vitest.js';

// Vite would compile an import of a linked copy of the package, which is CommonJS.
const engine = createRequire(import.meta.url)('./runtime.js') as typeof Engine;

engine.attachToVitest(vitest as unknown as Vitest);

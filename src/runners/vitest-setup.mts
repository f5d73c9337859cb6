// `mockery/vite` puts this before a project's own set-up files, which are the first to load modules.

import { vi } from 'vitest';
import { freshenModules } from './loaders/vitest-registry.js';

freshenModules(vi);

import mockery from 'mockery/vite';
import { BaseSequencer } from 'vitest/node';

// Runs after the compiler, as many plugins do.
const later = {
  name: 'later',
  enforce: 'post',
  transform: (code, id) =>
    id.endsWith('/users.ts') ? `${code}\nexport const seen = ${JSON.stringify(code)};` : undefined,
};

// Puts some lines at the top, and gives no source map.
const careless = {
  name: 'careless',
  transform: (code, id) => (id.endsWith('/moved.ts') ? `${'\n'.repeat(20)}${code}` : undefined),
};

class ByName extends BaseSequencer {
  sort = (files) => files.toSorted((a, b) => a.moduleId.localeCompare(b.moduleId));
}

export default {
  plugins: [mockery(), later, careless],
  esbuild: { jsxFactory: 'fromConfig' },
  test: {
    include: ['*.case.{ts,tsx}'],
    includeSource: ['in-source.ts'],
    isolate: false,
    maxWorkers: 1,
    sequence: { sequencer: ByName },
  },
};

import mockery from 'mockery/vite';
import { BaseSequencer } from 'vitest/node';

class ByName extends BaseSequencer {
  async sort(files) {
    return files.toSorted((a, b) => a.moduleId.localeCompare(b.moduleId));
  }
}

export default {
  plugins: [mockery()],
  test: {
    globals: true,
    include: ['**/*.{case,module,live}.ts'],
    setupFiles: process.env.NO_SET_UP ? [] : ['./set-up.ts'],
    exclude: process.env.NO_SET_UP ? ['with-set-up.case.ts'] : [],
    sequence: { sequencer: ByName },
    isolate: false,
    maxWorkers: 1,
  },
};

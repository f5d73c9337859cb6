import mockery from 'mockery/vite';

export default {
  plugins: [mockery({ exclude: process.env.EXCLUDE ?? [] })],
  test: {
    include: ['*.case.ts'],
    setupFiles: ['./slow.ts', './stubs.ts'],
    sequence: { setupFiles: 'parallel' },
    isolate: false,
    maxWorkers: 1,
  },
};

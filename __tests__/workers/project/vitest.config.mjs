import mockery from 'mockery/vite';

export default {
  plugins: [mockery()],
  test: { include: ['*.case.ts'], testTimeout: 60_000, maxConcurrency: 4 },
};

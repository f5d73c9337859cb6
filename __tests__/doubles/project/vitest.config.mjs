import mockery from 'mockery/vite';

export default { plugins: [mockery()], test: { globals: true, maxWorkers: 1, pool: 'threads' } };

import mockery from 'mockery/vite';

const sequence = { shuffle: { files: true } };

export default {
  plugins: [mockery()],
  test: { isolate: false, maxWorkers: 1, execArgv: ['--expose-gc'], sequence },
};

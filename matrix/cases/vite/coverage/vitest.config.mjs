import mockery from 'mockery/vite';

const coverage = { enabled: true, include: ['shapes.tsx', 'unloaded.ts'], reporter: ['json'] };

const oxc = { jsx: { runtime: 'classic' } };

export default { plugins: process.env.PLUGIN ? [mockery()] : [], oxc, test: { coverage } };

import mockery from 'mockery/vite';

const coverage = { enabled: true, include: ['shapes.tsx', 'unloaded.ts'], reporter: ['json'] };

export default { plugins: process.env.PLUGIN ? [mockery()] : [], test: { coverage } };

const shared = { transform: { '^.+\\.(t|j)sx?$': '@swc/jest' } };

module.exports = async () => ({
  projects: [
    { ...shared, displayName: 'unit' },
    { ...shared, displayName: 'slow', testMatch: ['**/*.slow.ts'] },
  ],
});

export default {
  test: {
    projects: [{ extends: true, test: { name: 'inherits' } }, { test: { name: 'alone' } }],
  },
};

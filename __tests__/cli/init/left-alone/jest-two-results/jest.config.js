module.exports = () => {
  if (process.env.CI) return { ci: true };
  return {};
};

const mockery = 'a name that is taken';
const plugins = [mockery].map((name) => ({ name }));

module.exports = { plugins };

const fake = { print: () => 'printed' };

module.exports = fake;

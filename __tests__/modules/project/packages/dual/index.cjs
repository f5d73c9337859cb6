exports.send = () => 'real';

throw new Error('This package must not load.');

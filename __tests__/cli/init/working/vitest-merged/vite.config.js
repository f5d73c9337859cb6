export default { plugins: [{ name: 'app' }] };

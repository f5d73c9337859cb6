export default 'a large picture';

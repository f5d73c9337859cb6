// fails: from another native ES module. Move it into the test file
import '../app/mocks-db';

test('never runs', () => {});

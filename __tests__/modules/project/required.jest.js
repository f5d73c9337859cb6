const { assertCalled, beforeImports, given, mockModule } = require('mockery/macro');
const { connection } = require('./app/singleton');
const { quit } = require('./app/desktop'),
  Db = require('./app/db');
const { app } = require('absent-desktop');

mockModule('absent-desktop');
beforeImports(() => {
  given(Db.connect()).returns('required');
  given(app.on('ready')).returns(undefined);
});

test('both forms go ahead of require', () => {
  given(app.quit(0)).returns('gone');
  expect([connection, quit()]).toEqual(['required', 'gone']);
  assertCalled(Db.connect(), { times: 1 });
});

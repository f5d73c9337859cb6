// Each kind of failure report, as a child Jest run prints it.
const { createProject, runJest } = require('../support/project');

const cases = {
  'no call matches': `
    const conn = 'main', ns = 'tokens', id = 42;
    Redis.pipeline('main', []);
    Redis.pipeline('main', [['HSET', 'tokens', 42, 'abc'], ['EXPIRE', 'tokens', '42', 60]]);
    assertCalled(Redis.pipeline(conn, [['HSET', ns, id, _], ['EXPIRE', ns, id, _]]));`,
  'never called': `assertCalled(Redis.get('key'));`,
  'never called at all': `assertCalled(Redis.get);`,
  'the wrong count': `Redis.get('a'); Redis.get('b'); assertCalled(Redis.get('a'), { times: { atLeast: 2 } });`,
  'the wrong arity': `Redis.get('a'); assertCalled(Redis.get, { arity: 2 });`,
  'a refuted call': `Redis.get('user'); Redis.get('admin'); refuteCalled(Redis.get('admin'));`,
  'missing and extra parts': `
    const user = { name: 'Ada', address: { city: 'London' } };
    Redis.set('user', { address: { city: 'Paris' }, admin: true }, 'extra');
    assertCalled(Redis.set('user', user));`,
  'a predicate that throws': `Redis.get(null); assertCalled(Redis.get(where((key) => key.startsWith('a'))));`,
  'a capture used twice': `const key = capture(); Redis.set('a', 'b'); assertCalled(Redis.set(key, key));`,
  'an asymmetric matcher': `Redis.set('at', 5); assertCalled(Redis.set(any, expect.any(Date)));`,
  'an equal value that is not the same': `const ada = { id: 1 }; Redis.get({ id: 1 }); assertCalled(Redis.get(same(ada)));`,
  'texts of several lines': `Redis.get('one\\ntwo\\nthree'); assertCalled(Redis.get('one\\n2\\nthree'));`,
  'long histories and values': `
    for (let n = 0; n < 40; n++) Redis.set(n, n === 30 ? 'x'.repeat(500) : Array(n).fill(0));
    assertCalled(Redis.set(30, 'x'.repeat(400)));`,
  'the wrong order': `Redis.set('a', 1); Redis.get('a'); assertCalledInOrder(Redis.get('a'), Redis.set('a', _));`,
  'an unexpected call': `
    const key = 'session';
    given(Redis.set(key, { ttl: 60 })).returns('OK');
    given(Redis.set('other', any)).returns('OK');
    Redis.set('session', { ttl: '60' });`,
  'a swallowed call': `given(Redis.get('a')); Redis.tryGet('b');`,
  'answers that ran out': `given(Redis.get(any)).returnsInOrder(1, 2); [1, 2, 3].forEach((n) => Redis.get(n));`,
  'a forbidden call': `forbidCall(Redis.get('admin')); Redis.get('admin');`,
  'a call too many': `expectCall(Redis.get('a')); Redis.get('a'); Redis.get('a');`,
  'a call under stubAll': `stubAll(Redis); Redis.get('a');`,
  'a mock with no stub': `mockOf('repo').users.find(7);`,
  'unmet expectations': `
    given(Redis.set(any, any));
    expectCall(Redis.set('a', 1));
    expectCall(Redis.get(any), { times: 2 });
    Redis.set('a', 2);
    Redis.get('b');`,
  'an unwatched function': `const neverRan = (job) => refuteCalled(job.run); neverRan({ run() {} });`,
  'a name that is no function': `given(Redis.gte('a'));`,
  'the text of explain': `
    given(Redis.get('a')).returns({ id: 1 });
    expectCall(Redis.set(any, any), { times: { atMost: 2 } });
    forbidCall(Redis.pipeline);
    Redis.get('a');
    throw new Error(explain());`,
};

const names =
  'any, _, assertCalled, assertCalledInOrder, capture, expectCall, explain, forbidCall, given';
const fileOf = (title) => `${title.replaceAll(' ', '-')}.test.js`;
const files = {
  'redis.js': `
    export const get = (...args) => args;
    export const set = (...args) => args;
    export const pipeline = (conn, commands) => [conn, commands];
    export const tryGet = (key) => { try { return get(key); } catch { return null; } };`,
  ...Object.fromEntries(
    Object.entries(cases).map(([title, body]) => [
      fileOf(title),
      `import { ${names}, mockOf, refuteCalled, same, stubAll, where } from 'mockery/macro';
      import * as Redis from './redis';
      test('${title}', () => { ${body} });`,
    ]),
  ),
};

let folder;
let tests;
beforeAll(async () => {
  folder = createProject(files);
  ({ tests } = await runJest(folder));
});

test.each(Object.keys(cases))('%s', (title) => {
  const [message, firstFrame] = tests[title].report.split('\n    at ');
  expect(message).toMatchSnapshot();
  expect(firstFrame).toMatch(/(\.test|redis)\.js:\d+:\d+/);
});

test('colour follows the terminal', async () => {
  const coloured = async (FORCE_COLOR) => {
    await runJest(folder, { args: ['no-call-matches'], env: { FORCE_COLOR } });
    return require('node:fs')
      .readFileSync(`${folder}/results.json`, 'utf8')
      .includes('\\u001b[32m- expected');
  };
  expect([await coloured('1'), await coloured('0')]).toEqual([true, false]);
});

// `decomposeCall`, used from a plugin as a macro's author would use it.
const { decomposeCall } = require('mockery/ast');
const { buildError, compile } = require('../support/compile');

const HEAD = `import * as Api from './api';
import App, { load as renamed } from 'app';
const fs = require('node:fs');
const { Sub } = App;
function local() {}
`;

function withPlugin(keep) {
  const CallExpression = (path) => {
    if (path.node.callee.name === 'inspect') keep(decomposeCall(path.get('arguments.0')));
  };
  return { plugins: [{ visitor: { CallExpression } }] };
}

function decompose(code) {
  let found;
  compile(
    `${HEAD}inspect(${code});`,
    withPlugin((call) => (found = { ...call, args: call.args.map(String) })),
  );
  return found;
}

test.each([
  ['Api.fetch(1)', 'Api', './api', 'fetch'],
  ['App.Sub.fetch(1)', 'App.Sub', 'app', 'fetch'],
  ['Sub.fetch(1)', 'Sub', 'app', 'fetch'],
  ['fs.promises.readFile(1)', 'fs.promises', 'node:fs', 'readFile'],
  ['repo.save(1)', 'repo', undefined, 'save'],
  ["this.db['get'](1)", 'this.db', undefined, 'get'],
  ['repo[verb](1)', 'repo', undefined, '[verb]'],
  ['new Api.Client(1)', 'Api', './api', 'Client'],
  ['await (Api!.fetch<number>(1) as unknown)', 'Api', './api', 'fetch'],
  ['(Api as Real)?.fetch?.(1)! satisfies unknown', 'Api', './api', 'fetch'],
])('%s has the named-module form', (code, module, source, name) => {
  expect(decompose(code)).toEqual({
    form: 'named-module',
    module,
    source,
    name,
    arity: 1,
    args: ['1'],
  });
});

test.each([
  ['renamed(1, [a])', 'app', 'renamed'],
  ['local(1, [a])', undefined, 'local'],
  ['fetch?.(1, [a])', undefined, 'fetch'],
  ['new App(1, [a])', 'app', 'App'],
])('%s has the calling-module form', (code, source, name) => {
  expect(decompose(code)).toEqual({
    form: 'calling-module',
    module: undefined,
    source,
    name,
    arity: 2,
    args: ['1', '[a]'],
  });
});

test.each(['Api.fetch', '1 + 1', 'make()()', '(() => 1)()'])(
  '%s is an error with a frame and an example',
  (code) => {
    const message = buildError(
      `inspect(${code});`,
      withPlugin(() => {}),
    );
    expect(message).toMatch(/Api\.fetch\(1\) or fetch\(1\)[^]*> 1 \| inspect\(/);
  },
);

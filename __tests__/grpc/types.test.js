const { readFileSync } = require('node:fs');
const { join } = require('node:path');
const { checkout, run } = require('../support/project');
const { greeterProject } = require('./fixtures/project');

const GENERATE = '--longs=String --enums=String --defaults --oneofs --grpcLib=@grpc/grpc-js';
const CHECK = '--strict --noEmit --skipLibCheck --target es2022 --module node16 --types node';

test('a wrong method, request or response does not compile, whichever the generator', async () => {
  const cases = readFileSync(join(__dirname, 'fixtures/cases.ts'), 'utf8');
  const typedBy = (service) =>
    cases.replace('mockService(GreeterClient)', `mockService(${service})`);
  const files = {
    'proto-loader.ts': typedBy('Greeter'),
    'ts-proto.ts': cases,
    'nice-grpc.ts': typedBy('GreeterDefinition'),
  };
  const folder = greeterProject(files);
  const node = (tool, flags, ...args) =>
    run(
      process.execPath,
      [join(checkout, 'node_modules', tool), ...flags.split(' '), ...args],
      folder,
    );

  const generator = '@grpc/proto-loader/build/bin/proto-loader-gen-types.js';
  expect(await node(generator, GENERATE, '--outDir=generated', 'greeter.proto')).toEqual({
    code: 0,
    output: '',
  });
  expect(await node('typescript/bin/tsc', CHECK, ...Object.keys(files))).toEqual({
    code: 0,
    output: '',
  });
});

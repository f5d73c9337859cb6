const { readFileSync } = require('node:fs');
const { join } = require('node:path');
const { binOf, run, runTsc } = require('../support/project');
const { greeterProject } = require('./fixtures/project');

const GENERATE = '--longs=String --enums=String --defaults --oneofs --grpcLib=@grpc/grpc-js';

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

  const generator = binOf(folder, '@grpc/proto-loader', 'build/bin/proto-loader-gen-types.js');
  const args = [generator, ...GENERATE.split(' '), '--outDir=generated', 'greeter.proto'];
  expect(await run(process.execPath, args, folder)).toEqual({
    code: 0,
    output: '',
  });
  expect(await runTsc(folder, '--skipLibCheck', ...Object.keys(files))).toEqual({
    code: 0,
    output: '',
  });
});

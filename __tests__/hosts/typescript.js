// A Jest transformer that compiles with TypeScript alone, as ts-jest does with `isolatedModules`.
const { transpileModule } = require('typescript');

exports.createTransformer = ({ banned }) => ({
  process(source, fileName) {
    if (banned && source.includes(banned)) throw new Error(`The compiler refuses ${banned}`);
    const compilerOptions = {
      module: 'commonjs',
      target: 'es2022',
      inlineSourceMap: true,
      removeComments: true,
    };
    return { code: transpileModule(source, { fileName, compilerOptions }).outputText };
  },
});

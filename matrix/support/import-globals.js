// A Babel plugin that imports the globals which a file uses, for `injectGlobals: false`.
const NAMES = /^(?:describe|test|it|expect|(?:before|after)(?:All|Each))$/;

module.exports = ({ template }) => ({
  visitor: {
    Program(program) {
      const names = Object.keys(program.scope.globals).filter((name) => NAMES.test(name));
      if (names.length === 0) return;
      const statement = template.statement.ast(`import { ${names} } from '@jest/globals';`);
      program.unshiftContainer('body', statement);
      program.scope.crawl();
    },
  },
});

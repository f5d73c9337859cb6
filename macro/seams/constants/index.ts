// An override assigns a constant's own variable, so every import of it follows, by any route. This
// finds the variables that a file shares with others, and lists them for the engine.

import type { BabelFile, types as T } from '@babel/core';
import { objectOf, t } from '../../babel-api';
import type { Preamble } from '../preamble';
import type { Scope } from '../scope';
import type { Survey } from '../survey';
import { CommonJs } from './common-js';
import { readEsModule } from './es-module';
import { ConstantReads } from './reads';
import { Shared } from './shared';

/** The constants of one file. It reads the file before any other seam is written, and changes it last. */
export class ConstantSeams {
  private readonly shared: Shared;
  private readonly commonJs: CommonJs;
  private readonly reads: ConstantReads;
  /** It is a test that may override a package's constant, which is found through its `require`. */
  private readonly mayOverride: boolean;

  constructor(file: BabelFile, survey: Survey, preamble: Preamble, scope: Scope) {
    const shared = (this.shared = new Shared(file, survey, preamble, scope));
    this.commonJs = new CommonJs(shared);
    this.mayOverride = survey.isTest && file.code.includes('override');
    for (const statement of shared.program.body) {
      readEsModule(statement, shared);
      this.commonJs.read(statement);
    }
    this.reads = new ConstantReads(shared, this.commonJs.listed);
  }

  /** Changes the file, and gives what it announces as its `Constants`, if anything. */
  write(): T.Expression | undefined {
    const { shared, reads } = this;
    const variables = shared.open();
    reads.write();
    if (variables.length + shared.copies.length > 0)
      shared.program.body.push(t.expressionStatement(reads.seam(shared.preamble.name('file'))));
    else if (!this.commonJs.hasExports && !this.mayOverride) return undefined;
    return objectOf({
      module: shared.isCommonJs && this.module(),
      variables: t.arrayExpression(variables),
      copies: t.arrayExpression(shared.copies),
    });
  }

  private module(): T.Expression | undefined {
    const { scope } = this.shared;
    const [module, exports, require] = ['module', 'exports', 'require'].map((name) =>
      scope.has(name) ? undefined : t.identifier(name),
    );
    const known = module ?? exports;
    if (!known) return undefined;
    const type = t.unaryExpression('typeof', t.cloneNode(known));
    const isThere = t.binaryExpression('===', type, t.stringLiteral('object'));
    return t.logicalExpression('&&', isThere, module ?? objectOf({ exports, require }));
  }
}

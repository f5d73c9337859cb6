import type { types as T } from '@babel/core';
import type { Trait } from '../../src/seams/protocol';
import { marker } from '../../src/seams/protocol';
import { memberOf, t } from '../babel-api';
import { realParameters, usesArguments } from '../walk';
import { listOfParameters } from './arrows';
import { bindInBody, canMoveParameters, hasUseStrict, isHarmless, runsCode } from './parameters';
import { placeholders, restDeclarator } from './parameters';
import type { Preamble } from './preamble';

/** What was found out about a function before anything inside it changed. */
export interface Seam {
  readonly index: number;
  readonly visible: number;
  readonly readsThis: boolean;
  /** It is what a compiler left in an async function's place. */
  readonly wasAsync: boolean;
  /** It binds the name `arguments` to something else. */
  readonly hidesArguments: boolean;
  /** For a function that is made many times, it reads the closure that is running. */
  readonly self: T.Identifier | undefined;
}

const ARGUMENTS = (): T.Identifier => t.identifier('arguments');
const NOTHING = (): T.Expression => t.unaryExpression('void', t.numericLiteral(0));
// As a name it is safe from the transform for old targets, which would rename the function around it.
const NEW_TARGET = (): T.Expression => ({ type: 'Identifier', name: 'new.target' });

/** The function's body, made a block if it was not. */
export function blockOf(fn: T.Function): T.BlockStatement {
  if (fn.body.type !== 'BlockStatement') {
    const result = Object.assign(t.returnStatement(fn.body), { loc: fn.body.loc });
    Object.assign(fn, { body: t.blockStatement([result]), expression: false });
  }
  return fn.body as T.BlockStatement;
}

/** Writes the flag test at the top of a file's functions. */
export class DefinitionSeams {
  private count = 0;

  /** @param isStrict The file is sure to run in strict mode. */
  constructor(
    private readonly preamble: Preamble,
    private readonly isStrict: boolean,
  ) {}

  /** Numbers a function. That must come before those inside it. */
  nextIndex(): number {
    return this.count++;
  }

  add(fn: T.Function, seam: Seam): void {
    if (fn.generator) return this.generator(fn, seam);
    const isArrow = fn.type === 'ArrowFunctionExpression';
    const isConstructor = fn.type === 'ClassMethod' && fn.kind === 'constructor';
    const hasArguments = !isArrow && !seam.hidesArguments;
    if (
      hasArguments &&
      !seam.self &&
      !isConstructor &&
      fn.params.some(runsCode) &&
      canMoveParameters(fn)
    ) {
      const blanks = placeholders(fn, this.preamble);
      bindInBody(fn, blockOf(fn), ARGUMENTS);
      fn.params = blanks;
    }
    const passed = [
      isArrow || isConstructor ? NOTHING() : t.thisExpression(),
      hasArguments ? ARGUMENTS() : (listOfParameters(fn) ?? t.nullLiteral()),
      isConstructor || !(isArrow || fn.async || t.isMethod(fn)) ? NEW_TARGET() : NOTHING(),
    ];
    const isLate = isConstructor || !hasArguments || !realParameters(fn).every(isHarmless);
    this.prepend(fn, this.ask(seam, passed, isLate), this.answer());
  }

  /** A statement that says that its function can have no seam, and that lets the engine notice it run. */
  none(index: number): T.Statement {
    const { preamble } = this;
    const mark = t.stringLiteral(
      marker({ file: preamble.file, index, visible: Infinity, traits: ['none'] }),
    );
    const touch = t.memberExpression(preamble.name('hooks'), mark, true);
    return t.expressionStatement(t.logicalExpression('&&', preamble.isOpen('hooks'), touch));
  }

  /** `typeof hooks === "object" && hooks[index]?.(marker, this, args, new.target, self)`. */
  private ask(
    { index, visible, readsThis, wasAsync, self }: Seam,
    passed: T.Expression[],
    isLate: boolean,
  ): T.Expression {
    const { preamble } = this;
    const has: Record<Trait, boolean> = {
      closure: self !== undefined,
      late: isLate,
      this: readsThis,
      async: wasAsync,
      none: false,
    };
    const traits = (Object.keys(has) as Trait[]).filter((trait) => has[trait]);
    const mark = t.stringLiteral(marker({ file: preamble.file, index, visible, traits }));
    const hook = t.memberExpression(preamble.name('hooks'), t.numericLiteral(index), true);
    const args = [mark, ...passed, ...(self ? [t.cloneNode(self, false, true)] : [])];
    return t.logicalExpression(
      '&&',
      preamble.isOpen('hooks'),
      t.optionalCallExpression(hook, args, true),
    );
  }

  private answer(): T.Expression {
    return t.callExpression(memberOf(this.preamble.name('hooks'), 'answer'), []);
  }

  private prepend(fn: T.Function, test: T.Expression, answer: T.Expression): void {
    blockOf(fn).body.unshift(t.ifStatement(test, t.returnStatement(answer)));
  }

  // A generator's body waits for `next()`, but its parameters are bound by the call. So the seam is
  // the default of a key that a rest array never has, and the body only delivers the answer.
  private generator(fn: T.Function, seam: Seam): void {
    const { body } = blockOf(fn);
    const last = fn.params.at(-1);
    const hasRest = last?.type === 'RestElement';
    // A rest parameter is an error beside the directive, and unties `arguments` from sloppy parameters.
    const isTied =
      !this.isStrict &&
      fn.type !== 'ClassMethod' &&
      last &&
      fn.params.every(({ type }) => type === 'Identifier') &&
      usesArguments(fn);
    if (
      hasUseStrict(fn) ||
      isTied ||
      seam.hidesArguments ||
      (hasRest && !(isHarmless(last) && canMoveParameters(fn)))
    ) {
      body.unshift(this.none(seam.index));
      return;
    }
    const isLate = !realParameters(fn).every(isHarmless);
    if (hasRest) {
      fn.params.pop();
      body.unshift(
        t.variableDeclaration('let', [restDeclarator(last, realParameters(fn).length, ARGUMENTS)]),
      );
    }
    const stubbed = (): T.Identifier => this.preamble.name('stubbed');
    const ask = this.ask(seam, [t.thisExpression(), ARGUMENTS(), NOTHING()], isLate);
    const answer = t.logicalExpression(
      '&&',
      ask,
      t.logicalExpression('||', this.answer(), t.arrayExpression([])),
    );
    const key = t.objectProperty(
      t.stringLiteral('mockery answer'),
      t.assignmentPattern(stubbed(), answer),
    );
    fn.params.push(t.restElement(t.objectPattern([key])));
    this.prepend(fn, stubbed(), t.yieldExpression(stubbed(), true));
  }
}

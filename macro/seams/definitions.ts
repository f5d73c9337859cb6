import type { types as T } from '@babel/core';
import { marker } from '../../src/seams/protocol';
import { memberOf, singleField, t } from '../babel-api';
import { realParameters, usesArguments, visibleArguments } from '../walk';
import { bindInBody, isHarmless, lengthOf, placeholders, restDeclarator } from './parameters';
import type { Preamble } from './preamble';
import type { Survey } from './survey';

const ARGUMENTS = (): T.Identifier => t.identifier('arguments');
const NOTHING = (): T.Expression => t.unaryExpression('void', t.numericLiteral(0));

/** Writes the flag test at the top of a file's functions. */
export class DefinitionSeams {
  /** The functions that have one. */
  readonly seamed = new Set<T.Node>();

  constructor(
    private readonly preamble: Preamble,
    private readonly survey: Survey,
  ) {}

  /** Gives `fn` its seam, and returns what takes its place. */
  add(fn: T.Function, name: string | undefined): T.Node {
    if (fn.params.some((param) => 'decorators' in param && param.decorators?.length)) return fn;
    const ownName = ('id' in fn && fn.id?.name) || name;
    const seen = visibleArguments(fn);
    const visible =
      (seen === Infinity && ownName ? this.survey.visible.get(ownName) : undefined) ?? seen;
    if (fn.type === 'ArrowFunctionExpression') return this.arrow(fn, name, visible);
    if (fn.generator) this.generator(fn, visible);
    else this.plain(fn, visible);
    return fn;
  }

  /**
   * `typeof hooks !== "undefined" && hooks[index]?.(marker, this, args)`. With `typeof`, a function
   * that is sent elsewhere as text still runs there.
   */
  private ask(fn: T.Function, visible: number, passed: T.Expression[]): T.Expression {
    const index = this.seamed.size;
    this.seamed.add(fn);
    const hooks = (): T.Identifier => this.preamble.name('hooks');
    const hook = t.memberExpression(hooks(), t.numericLiteral(index), true);
    const mark = t.stringLiteral(marker({ file: this.preamble.file, index, visible }));
    return t.logicalExpression(
      '&&',
      t.binaryExpression('!==', t.unaryExpression('typeof', hooks()), t.stringLiteral('undefined')),
      t.optionalCallExpression(hook, [mark, ...passed], true),
    );
  }

  private answer(): T.Expression {
    return t.callExpression(memberOf(this.preamble.name('hooks'), 'answer'), []);
  }

  private prepend(body: T.BlockStatement, test: T.Expression, answer = this.answer()): void {
    body.body.unshift(t.ifStatement(test, t.returnStatement(answer)));
  }

  private plain(fn: Exclude<T.Function, T.ArrowFunctionExpression>, visible: number): void {
    const params = realParameters(fn);
    if (!params.every(isHarmless)) {
      const blanks = placeholders(fn, this.preamble);
      fn.body = bindInBody(fn, fn.body, ARGUMENTS);
      fn.params = blanks;
    }
    const constructs =
      !fn.async && !t.isMethod(fn)
        ? [t.metaProperty(t.identifier('new'), t.identifier('target'))]
        : [];
    this.prepend(fn.body, this.ask(fn, visible, [t.thisExpression(), ARGUMENTS(), ...constructs]));
  }

  // An arrow has no `arguments`, and only a rest parameter tells `f(1)` from `f(1, undefined)`.
  private arrow(fn: T.ArrowFunctionExpression, name: string | undefined, visible: number): T.Node {
    const length = lengthOf(fn);
    if (length > 0 && name === undefined) return fn;
    const [first] = fn.params;
    const ownRest =
      first?.type === 'RestElement' && first.argument.type === 'Identifier'
        ? first.argument.name
        : undefined;
    const args = (): T.Identifier => (ownRest ? t.identifier(ownRest) : this.preamble.name('args'));
    let body =
      fn.body.type === 'BlockStatement' ? fn.body : t.blockStatement([t.returnStatement(fn.body)]);
    if (!ownRest) {
      body = bindInBody(fn, body, args);
      fn.params = [t.restElement(args())];
    }
    Object.assign(fn, { body, expression: false, returnType: null });
    this.prepend(body, this.ask(fn, visible, [NOTHING(), args()]));
    if (length === 0) return fn;
    const named = name ? memberOf(singleField(name, fn), name) : fn;
    return this.preamble.call('length', [named, t.numericLiteral(length)]);
  }

  // A generator's body waits for `next()`, but its parameters are bound by the call. So the seam is
  // the default of a key that a rest array never has, and the body only delivers the answer.
  private generator(fn: Exclude<T.Function, T.ArrowFunctionExpression>, visible: number): void {
    const isSimple = fn.params.every(({ type }) => type === 'Identifier');
    // A rest parameter is an error beside a directive, and unties `arguments` from sloppy parameters.
    if (
      fn.body.directives.length > 0 ||
      (isSimple && fn.params.length > 0 && this.tiesArguments(fn))
    )
      return;
    const last = fn.params.at(-1);
    if (last?.type === 'RestElement') {
      fn.params.pop();
      fn.body.body.unshift(
        t.variableDeclaration('var', [restDeclarator(last, realParameters(fn).length, ARGUMENTS)]),
      );
    }
    const stubbed = (): T.Identifier => this.preamble.name('stubbed');
    const ask = this.ask(fn, visible, [t.thisExpression(), ARGUMENTS()]);
    const answer = t.logicalExpression(
      '&&',
      ask,
      t.logicalExpression('||', this.answer(), t.arrayExpression()),
    );
    const key = t.objectProperty(
      t.stringLiteral('mockery answer'),
      t.assignmentPattern(stubbed(), answer),
    );
    fn.params.push(t.restElement(t.objectPattern([key])));
    this.prepend(fn.body, stubbed(), t.yieldExpression(stubbed(), true));
  }

  private tiesArguments(fn: T.Function): boolean {
    return !this.survey.isStrict && fn.type !== 'ClassMethod' && usesArguments(fn);
  }
}

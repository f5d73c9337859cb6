import type { types as T } from '@babel/core';
import type { Definition } from '../../src/seams/protocol';
import { marker } from '../../src/seams/protocol';
import { memberOf, singleField, t } from '../babel-api';
import { realParameters, usesArguments, visibleArguments } from '../walk';
import { bindInBody, canMoveParameters, hasUseStrict, isHarmless } from './parameters';
import { lengthOf, placeholders, restDeclarator } from './parameters';
import type { Preamble } from './preamble';
import type { Survey } from './survey';

type Classic = Exclude<T.Function, T.ArrowFunctionExpression>;

const ARGUMENTS = (): T.Identifier => t.identifier('arguments');
const NOTHING = (): T.Expression => t.unaryExpression('void', t.numericLiteral(0));
// As a name it is safe from the transform for old targets, which would rename the function around it.
const NEW_TARGET = (): T.Expression => ({ type: 'Identifier', name: 'new.target' });

function blockOf(fn: T.Function): T.BlockStatement {
  if (fn.body.type !== 'BlockStatement')
    Object.assign(fn, { body: t.blockStatement([t.returnStatement(fn.body)]), expression: false });
  return fn.body as T.BlockStatement;
}

/** An arrow's arguments, as far as its parameters show them. Null if a default or a pattern hides some. */
function listOfParameters({ params }: T.ArrowFunctionExpression): T.Expression {
  const items: (T.Identifier | T.SpreadElement)[] = [];
  for (const param of params) {
    const id = param.type === 'RestElement' ? param.argument : param;
    if (id.type !== 'Identifier') return t.nullLiteral();
    items.push(id === param ? t.identifier(id.name) : t.spreadElement(t.identifier(id.name)));
  }
  return t.arrayExpression(items);
}

/** Writes the flag test at the top of a file's functions. */
export class DefinitionSeams {
  /** The functions that have one. */
  readonly seamed = new Set<T.Node>();

  constructor(
    private readonly preamble: Preamble,
    private readonly survey: Survey,
  ) {}

  /** Gives a function that is made once its seam, and returns what takes its place. */
  add(fn: T.Function, name: string | undefined): T.Node {
    if (fn.params.some((param) => 'decorators' in param && param.decorators?.length)) return fn;
    const visible = this.survey.visibleArguments(fn, name);
    if (fn.type === 'ArrowFunctionExpression') return this.arrow(fn, name, visible);
    if (fn.generator) this.generator(fn, visible);
    else this.plain(fn, visible);
    return fn;
  }

  /**
   * Gives a function that is made many times its seam. Its parameters stay as they are, since making
   * it must stay cheap: most calls are answered before they get here, by a call or property seam.
   *
   * @param self Reads, from inside the function, the closure that is running.
   */
  addToClosure(fn: T.Function, self: T.Expression): void {
    const passed =
      fn.type === 'ArrowFunctionExpression'
        ? [NOTHING(), listOfParameters(fn), NOTHING()]
        : [t.thisExpression(), ARGUMENTS(), NEW_TARGET()];
    this.prepend(fn, this.ask(fn, visibleArguments(fn), [...passed, self], 'closure'));
  }

  /** Gives a class a seam for `super()`, and for a `new` that has no call seam. */
  addToClass(node: T.Class): void {
    const isConstructor = (member: T.Node): member is T.ClassMethod =>
      member.type === 'ClassMethod' && member.kind === 'constructor';
    let constructor = node.body.body.find(isConstructor);
    const visible = constructor ? visibleArguments(constructor) : Infinity;
    if (!constructor) {
      // TypeScript would give a decorator the parameter types of the new constructor.
      if (node.decorators?.length || ('declare' in node && node.declare)) return;
      const handOn = t.callExpression(t.super(), [t.spreadElement(ARGUMENTS())]);
      const body = t.blockStatement(node.superClass ? [t.expressionStatement(handOn)] : []);
      constructor = t.classMethod('constructor', t.identifier('constructor'), [], body);
      handOn.loc = node.loc ?? null;
      node.body.body.push(constructor);
    }
    if (this.survey.isIgnored(constructor)) return;
    const passed = [NOTHING(), ARGUMENTS(), NEW_TARGET()];
    this.prepend(constructor, this.ask(constructor, visible, passed, 'constructor'));
  }

  /** `typeof hooks !== "undefined" && hooks.length > 0 && hooks[index]?.(marker, this, args)`. */
  private ask(
    fn: T.Function,
    visible: number,
    passed: T.Expression[],
    kind: Definition['kind'] = 'function',
  ): T.Expression {
    const index = this.seamed.size;
    this.seamed.add(fn);
    const hook = t.memberExpression(this.preamble.name('hooks'), t.numericLiteral(index), true);
    // Reading past the end of an array is slow, and most files' hooks stay empty.
    const length = memberOf(this.preamble.name('hooks'), 'length');
    const isInUse = t.binaryExpression('>', length, t.numericLiteral(0));
    const mark = t.stringLiteral(marker({ file: this.preamble.file, index, visible, kind }));
    return t.logicalExpression(
      '&&',
      t.logicalExpression('&&', this.preamble.isDefined('hooks'), isInUse),
      t.optionalCallExpression(hook, [mark, ...passed], true),
    );
  }

  private answer(): T.Expression {
    return t.callExpression(memberOf(this.preamble.name('hooks'), 'answer'), []);
  }

  private prepend(fn: T.Function, test: T.Expression, answer = this.answer()): void {
    blockOf(fn).body.unshift(t.ifStatement(test, t.returnStatement(answer)));
  }

  private plain(fn: Classic, visible: number): void {
    if (!realParameters(fn).every(isHarmless) && canMoveParameters(fn)) {
      const blanks = placeholders(fn, this.preamble);
      bindInBody(fn, fn.body, ARGUMENTS);
      fn.params = blanks;
    }
    const constructs = !fn.async && !t.isMethod(fn) ? [NEW_TARGET()] : [];
    this.prepend(fn, this.ask(fn, visible, [t.thisExpression(), ARGUMENTS(), ...constructs]));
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
    if (!canMoveParameters(fn)) return fn;
    const args = (): T.Identifier => (ownRest ? t.identifier(ownRest) : this.preamble.name('args'));
    if (!ownRest) {
      bindInBody(fn, blockOf(fn), args);
      fn.params = [t.restElement(args())];
    }
    fn.returnType = null;
    this.prepend(fn, this.ask(fn, visible, [NOTHING(), args()]));
    if (length === 0) return fn;
    const named = name ? memberOf(singleField(name, fn), name) : fn;
    return this.preamble.call('length', [named, t.numericLiteral(length)]);
  }

  // A generator's body waits for `next()`, but its parameters are bound by the call. So the seam is
  // the default of a key that a rest array never has, and the body only delivers the answer.
  private generator(fn: Classic, visible: number): void {
    const last = fn.params.at(-1);
    const isSimple = fn.params.every(({ type }) => type === 'Identifier');
    // A rest parameter is an error beside the directive, and unties `arguments` from sloppy parameters.
    if (hasUseStrict(fn) || (isSimple && last && this.tiesArguments(fn))) return;
    if (last?.type === 'RestElement') {
      if (!isHarmless(last) || !canMoveParameters(fn)) return;
      fn.params.pop();
      fn.body.body.unshift(
        t.variableDeclaration('let', [restDeclarator(last, realParameters(fn).length, ARGUMENTS)]),
      );
    }
    const stubbed = (): T.Identifier => this.preamble.name('stubbed');
    const ask = this.ask(fn, visible, [t.thisExpression(), ARGUMENTS()]);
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

  private tiesArguments(fn: T.Function): boolean {
    return !this.survey.isStrict && fn.type !== 'ClassMethod' && usesArguments(fn);
  }
}

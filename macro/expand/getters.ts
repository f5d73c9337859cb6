import type { NodePath, types as T } from '@babel/core';
import { singleField, t, template } from '../babel-api';
import {
  bare,
  barePath,
  buildError,
  isCall,
  isFunctionLiteral,
  isMember,
  literalKey,
} from '../syntax';
import { staticKey, wrappedPath } from '../syntax';
import { READER } from './getter-reader';
import type { Use } from './usage';

/** One level of a path: a key, and whether it is a member, the argument of `get`, or a name that `getters` lists. */
type Step = readonly [key: string | number, way: '.' | 'get' | 'listed'];

function stepsOf(wrapped: NodePath, parameter: string): Step[] {
  const path = barePath(wrapped);
  const { node } = path;
  if (node.type === 'Identifier' && node.name === parameter) return [];
  if (isMember(node)) {
    const key = node.computed ? literalKey(node.property) : staticKey(node);
    if (key !== undefined) return [...stepsOf(path.get('object'), parameter), [key, '.']];
  } else if (isCall(node) && node.arguments.length === 1) {
    const callee = barePath(path.get('callee'));
    const key = literalKey(node.arguments[0] as T.Node);
    if (isMember(callee.node) && staticKey(callee.node) === 'get' && key !== undefined) {
      return [...stepsOf(callee.get('object'), parameter), [key, 'get']];
    }
  }
  throw buildError(
    path,
    `A selector must be a plain path of literal keys, such as ${parameter}.a['b'] or ${parameter}.a.get('b').`,
  );
}

function selectedPath({ name, args: [wrapped] }: Use): Step[] {
  const selector = barePath(wrapped as NodePath);
  const { node } = selector;
  const [parameter, second] =
    isFunctionLiteral(node) && !node.async && !node.generator ? node.params : [];
  if (parameter?.type !== 'Identifier' || second) {
    throw buildError(
      selector,
      `${name} takes a selector that is a plain path, written in place: (all) => all.a.b.`,
    );
  }
  const body = selector.get('body') as NodePath;
  const [only, more] = body.isBlockStatement() ? body.get('body') : [];
  const returned =
    only?.isReturnStatement() && only.node.argument && !more
      ? (only.get('argument') as NodePath)
      : body;
  return stepsOf(returned, parameter.name);
}

/** Expands the `getter` and `getters` of one file. */
export class GetterWriter {
  private reader: T.Identifier | undefined = undefined;

  constructor(private readonly program: NodePath<T.Program>) {}

  expand(use: Use): void {
    if (use.name === 'getter') this.one(use);
    else this.many(use);
  }

  private one(use: Use): void {
    const path = selectedPath(use);
    const [selector, fallback] = use.args;
    const last = path.at(-1)?.[0];
    if (last === undefined)
      throw buildError(
        selector as NodePath,
        'The selector of getter must end in a key, as in (all) => all.a.',
      );
    const withDefault = (value: T.Expression): T.Expression =>
      this.getter(path, singleField(String(last), value));
    const value = fallback?.node as T.Expression | undefined;
    if (!value) use.call.replaceWith(this.getter(path));
    else if (t.isImmutable(bare(value)) && !t.isJSX(bare(value)))
      use.call.replaceWith(withDefault(value));
    else {
      // The default is evaluated once, here.
      const make = t.arrowFunctionExpression(
        [t.identifier('fallback')],
        withDefault(t.identifier('fallback')),
      );
      use.call.replaceWith(t.callExpression(make, [value]));
    }
  }

  private many(use: Use): void {
    const path = selectedPath(use);
    const declarator = wrappedPath(use.call).parentPath;
    const id = declarator?.isVariableDeclarator() ? declarator.get('id') : undefined;
    if (!declarator || !id?.isObjectPattern() || id.node.properties.length === 0) {
      throw buildError(
        use.call,
        'getters must be destructured where it is called: const { host, port } = getters(...).',
      );
    }
    const fields = id.get('properties').map((property) => {
      const { node } = property;
      const key = node.type === 'ObjectProperty' ? staticKey(node) : undefined;
      if (node.type === 'ObjectProperty' && node.value.type === 'Identifier' && key !== undefined)
        return { key, id: node.value };
      throw buildError(
        property,
        'Name each getter plainly, as { a, b: renamed }. Defaults go in the second argument of getters.',
      );
    });
    const defaults = this.defaults(
      use,
      declarator,
      fields.map(({ key }) => key),
    );
    const [first, ...others] = fields.map((field) =>
      t.variableDeclarator(
        field.id,
        this.getter([...path, [field.key, 'listed']], defaults && t.cloneNode(defaults)),
      ),
    );
    // Babel's own replacement would declare the same names a second time.
    const siblings = (declarator.parent as T.VariableDeclaration).declarations;
    siblings.splice(
      siblings.indexOf(declarator.node as T.VariableDeclarator),
      1,
      first as T.VariableDeclarator,
      ...others,
    );
  }

  private defaults(
    { args: [, wrapped] }: Use,
    declarator: NodePath,
    keys: readonly string[],
  ): T.Identifier | undefined {
    if (!wrapped) return undefined;
    const given = barePath(wrapped);
    for (const property of given.isObjectExpression() ? given.get('properties') : []) {
      const key = property.node.type === 'SpreadElement' ? undefined : staticKey(property.node);
      if (key !== undefined && !keys.includes(key)) {
        throw buildError(
          property,
          `This default is for ${key}, but the getters are for ${keys.join(', ')}. Add that getter, or remove the default.`,
        );
      }
    }
    const id = declarator.scope.generateUidIdentifier('defaults');
    const declaration = t.variableDeclaration('const', [
      t.variableDeclarator(id, wrapped.node as T.Expression),
    ]);
    declarator.getStatementParent()?.insertBefore(declaration);
    return id;
  }

  private getter(path: readonly Step[], defaults?: T.Expression): T.ArrowFunctionExpression {
    if (!this.reader) {
      this.reader = this.program.scope.generateUidIdentifier('readPath');
      this.program.pushContainer(
        'body',
        template.statement(READER, { placeholderPattern: /^READ$/ })({ READ: this.reader }),
      );
    }
    const args = [t.identifier('all'), t.valueToNode(path), ...(defaults ? [defaults] : [])];
    return t.arrowFunctionExpression(
      [t.identifier('all')],
      t.callExpression(t.cloneNode(this.reader), args),
    );
  }
}

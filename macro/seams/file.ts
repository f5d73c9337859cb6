import type { BabelFile, types as T } from '@babel/core';
import { t } from '../babel-api';
import { chainOf, isFunctionLiteral, isWrapper } from '../syntax';
import { contains, replaceChildren } from '../walk';
import { CallSeams } from './calls';
import { ConstantSeams } from './constants';
import type { Context, Role, Visit } from './context';
import { UNNAMED } from './context';
import { DefinitionSeams } from './definitions';
import { declarations, FunctionSeams, keepingName } from './functions';
import { HandOvers } from './hand-overs';
import { MemberSeams } from './members';
import { Mentions } from './mentions';
import { Preamble } from './preamble';
import { exportedNames } from './reassignments';
import { FileFacts } from './scope';
import { isSite, Sites } from './sites';
import type { Survey } from './survey';

const NO_CODE =
  /^(?:ImportDeclaration|ExportSpecifier|TS(?:Type\w+|Interface\w+|Declare\w+|ImportEquals\w+)|\w*Type(?:Annotation|Alias))$/;
/** One walk through a file, which leaves each kind of seam to its writer. */
class FileSeams {
  private readonly preamble: Preamble;
  private readonly mentions = new Mentions();
  private readonly handOvers: HandOvers;
  private readonly sites: Sites;
  private readonly functions: FunctionSeams;
  private readonly members: MemberSeams;
  private readonly exported: ReadonlySet<string>;
  private readonly visit: Visit = (node, context, role = UNNAMED) =>
    this.replace(node, context, role) as typeof node;

  constructor(
    private readonly file: BabelFile,
    private readonly survey: Survey,
  ) {
    const { program } = file.ast;
    const facts = new FileFacts(program, survey);
    const preamble = (this.preamble = new Preamble(file));
    const definitions = new DefinitionSeams(preamble, survey.isStrict);
    this.handOvers = new HandOvers(preamble);
    this.functions = new FunctionSeams(definitions, preamble, survey, facts, this.visit);
    this.members = new MemberSeams(this.functions, definitions, survey, this.visit);
    this.exported = new Set(program.body.flatMap(exportedNames));
    const calls = new CallSeams(preamble, this.handOvers, facts);
    this.sites = new Sites(calls, this.handOvers, this.mentions, this.exported, this.visit);
  }

  write(): void {
    const { program } = this.file.ast;
    const context = {
      scope: this.functions.scopeOf(program),
      isOnce: true,
      variables: [],
      isLookedAt: false,
      isInCallback: false,
    };
    const constants = new ConstantSeams(this.file, this.survey, this.preamble, context.scope);
    // A compiler's helpers have no place in the source.
    for (const statement of program.body)
      if (contains(statement, ({ loc }) => Boolean(loc))) this.visit(statement, context);
    // What a package made for this file is no function of an exempted one.
    for (const name of this.exported)
      if (context.scope.meaning(name) === 'unknown')
        this.mentions.add(t.identifier(name), context.scope, false);
    this.preamble.insert(this.mentions.table(), constants.write(), this.survey.isTest);
  }

  private replace(node: T.Node, context: Context, role: Role): T.Node {
    if (NO_CODE.test(node.type)) return node;
    // Inside `with`, a plain call may have a receiver. A decorator's syntax takes no wrapped callee.
    if (node.type === 'WithStatement' || node.type === 'Decorator' || this.survey.isIgnored(node))
      return this.sites.skip(node, context);
    if (isSite(node)) return this.sites.call(node, context);
    if (
      isFunctionLiteral(node) ||
      node.type === 'ObjectExpression' ||
      node.type === 'ClassExpression'
    )
      return this.maker(node, context, role);
    if (t.isLoop(node)) return this.loop(node, context);
    const named = (value: T.Node, id: T.Node, self?: T.Identifier): T.Expression =>
      this.visit(value, context, {
        name: id.type === 'Identifier' ? id.name : '',
        self,
      }) as T.Expression;

    switch (node.type) {
      case 'Identifier':
      case 'MemberExpression':
      case 'OptionalMemberExpression':
        if (
          node.loc &&
          !context.isLookedAt &&
          /^(?:package|project)$/.test(context.scope.meaningOfRoot(node))
        )
          this.mentions.add(node, context.scope, false);
        return chainOf(node) ? node : this.children(node, context);
      case 'JSXOpeningElement':
        this.mentions.addUnseamed(node.name, context.scope);
        return this.children(node, context);
      case 'BlockStatement': {
        const first: T.Statement[] = [];
        for (const each of node.body) {
          const isFunction = each.type === 'FunctionDeclaration' && !this.survey.isIgnored(each);
          const statement = isFunction
            ? this.functions.declaration(each, context)
            : void this.visit(each, context);
          if (statement) first.push(statement);
        }
        node.body.unshift(...first);
        return node;
      }
      case 'FunctionDeclaration':
        this.functions.declaration(node, { ...context, variables: undefined });
        return node;
      case 'ClassDeclaration':
        this.class(node, context);
        return node;
      case 'VariableDeclaration':
        for (const each of node.declarations) {
          if (each.id.type !== 'Identifier') each.id = this.visit(each.id, context);
          const self = node.kind === 'const' && each.id.type === 'Identifier' ? each.id : undefined;
          if (each.init) each.init = named(each.init, each.id, self);
        }
        return node;
      case 'AssignmentPattern':
        node.left = this.visit(node.left, context);
        node.right = named(node.right, node.left);
        return node;
      case 'AssignmentExpression':
        node.left = this.visit(node.left, { ...context, isLookedAt: true });
        return this.sites.assignment(node, context, () => named(node.right, node.left));
      case 'ExportDefaultDeclaration':
        node.declaration = this.visit(node.declaration, context, {
          name: this.survey.defaultName(),
        });
        return node;
      case 'ReturnStatement':
        this.children(node, context);
        if (node.argument && context.isInCallback)
          node.argument = this.handOvers.add(node.argument, context.scope, { isProject: true });
        return node;
      default:
        return isWrapper(node) ? this.wrapper(node, context, role) : this.children(node, context);
    }
  }

  private wrapper(
    node: T.Node & { expression: T.Expression },
    context: Context,
    role: Role,
  ): T.Node {
    node.expression = this.visit(node.expression, context, role);
    return node;
  }

  private children(node: T.Node, context: Context): T.Node {
    const isComputed = 'computed' in node && node.computed;
    return replaceChildren(node, (child, key) =>
      /^(?:key|property|label)$/.test(key) && !isComputed ? child : this.visit(child, context),
    );
  }

  /** Visits an expression that makes functions. Where they can have no variables, it gets a function for them. */
  private maker(
    node: T.FunctionExpression | T.ArrowFunctionExpression | T.ObjectExpression | T.ClassExpression,
    context: Context,
    role: Role,
  ): T.Node {
    const suspends = ({ type }: T.Node): boolean =>
      type === 'AwaitExpression' || type === 'YieldExpression';
    const needsOwn =
      !context.isOnce &&
      !context.variables &&
      role.name !== undefined &&
      (t.isFunction(node) || !contains(node, suspends, t.isFunction));
    const variables = needsOwn ? [] : context.variables;
    const inside = needsOwn ? { ...context, variables } : context;
    let made: T.Expression = node;
    if (node.type === 'ClassExpression') this.class(node, inside);
    else
      made =
        node.type === 'ObjectExpression'
          ? this.members.object(node, inside)
          : this.functions.literal(node, inside, role);
    if (!needsOwn || !variables?.length) return made;
    const value = node.type === 'ClassExpression' ? keepingName(made, role.name) : made;
    return t.callExpression(
      t.arrowFunctionExpression(
        variables.map((id) => t.cloneNode(id)),
        value,
      ),
      [],
    );
  }

  private class(node: T.Class, context: Context): void {
    this.members.class(node, context);
    if (node.superClass) node.superClass = this.handOvers.add(node.superClass, context.scope, {});
  }

  private loop(node: T.Loop, context: Context): T.Node {
    const variables: T.Identifier[] = [];
    const again = { ...context, isOnce: false, variables: undefined };
    replaceChildren(node, (child, key) =>
      this.visit(
        child,
        key === 'body'
          ? { ...again, variables }
          : key === 'init' || key === 'right'
            ? context
            : again,
      ),
    );
    if (variables.length > 0)
      node.body = t.blockStatement([...declarations('let', variables), node.body]);
    return node;
  }
}

/** Adds the seams of one file. */
export function addSeams(file: BabelFile, survey: Survey): void {
  new FileSeams(file, survey).write();
}

import type { types as T } from '@babel/core';
import { memberOf, t } from '../babel-api';
import type { Member } from '../syntax';
import {
  bare,
  chainOf,
  isCall,
  isFunctionLiteral,
  isMember,
  isWrapper,
  loadedModule,
  staticKey,
} from '../syntax';
import type { Destination, HandOvers } from './hand-overs';
import type { Preamble } from './preamble';
import type { FileFacts, Meaning, Scope } from './scope';
import { calledName } from './scope';

/** Where a function is called or constructed. */
export type Site =
  T.CallExpression | T.OptionalCallExpression | T.NewExpression | T.TaggedTemplateExpression;

// The language's own functions keep no argument to call later, and a swap reaches them where they are.
const LANGUAGE =
  /^(?:(?:Object|Math|JSON|Number|String|Symbol|Promise)\.\w+|Array\.(?:isArray|of))$/;
const OF_STRING =
  /^(?:substring|charAt|charCodeAt|codePointAt|(?:last)?[iI]ndexOf|startsWith|endsWith)$/;
const KEEPS_NOTHING =
  /^(?:slice|substring|charAt|charCodeAt|(?:last)?[iI]ndexOf|includes|startsWith|endsWith|has|join|concat|toString)$/;

// By these helpers of the compilers the engine knows a function that was `async`.
const LOWERS_ASYNC = /^(?:__awaiter|__async|_asyncToGenerator\d*|_async_to_generator)$/;

export const calleeOf = (site: Site): T.Expression =>
  ('tag' in site ? site.tag : site.callee) as T.Expression;

/** Whether a `?.` lies between a link and its root. Wrapping that link would end the short circuit. */
function hasOptionalLink(node: T.Node): boolean {
  if (node.type === 'TSNonNullExpression') return hasOptionalLink(node.expression);
  return node.type === 'OptionalMemberExpression' || node.type === 'OptionalCallExpression';
}

/** Whether a tool reads the call by its shape: a bundler's `new URL(x, import.meta.url)`, or Node's search for exports. */
function isReadByShape(site: Site): boolean {
  const isTelling = (arg: T.Node): boolean =>
    t.isIdentifier(arg, { name: 'exports' }) ||
    (isMember(arg) && arg.object.type === 'MetaProperty' && site.type === 'NewExpression') ||
    (arg.type === 'NewExpression' && isReadByShape(arg));
  return !('tag' in site) && site.arguments.some(isTelling);
}

/** Whether a call must stay as it was written. */
export function isLeftAlone(site: Site, scope: Scope): boolean {
  const callee = bare(calleeOf(site));
  if (!(site.loc ?? callee.loc) || callee.type === 'Super') return true;
  return (
    loadedModule(site) !== undefined ||
    scope.meaningOfRoot(callee) === 'tool' ||
    (callee.type === 'Identifier' && LOWERS_ASYNC.test(callee.name)) ||
    isReadByShape(site)
  );
}

const isPlain = (node: T.Node): boolean =>
  t.isImmutable(node) ? !t.isJSX(node) : chainOf(node) !== undefined;

/** Writes a seam at each call and `new` that may reach a function with no definition seam. */
export class CallSeams {
  constructor(
    private readonly preamble: Preamble,
    private readonly handOvers: HandOvers,
    private readonly facts: FileFacts,
  ) {}

  /** Gives what takes the site's place. */
  add(site: Site, scope: Scope): T.Expression {
    const callee = bare(calleeOf(site));
    const chain = chainOf(callee);
    const text =
      chain?.root.type === 'Identifier' ? [chain.root.name, ...chain.keys].join('.') : '';
    const meaning = scope.meaningOfRoot(callee);
    if (isFunctionLiteral(callee) || (meaning === 'seamed' && callee.type === 'Identifier'))
      return site;
    if (meaning === 'global' && LANGUAGE.test(text)) return site;

    // A short call is written twice, so that with closed seams it costs one test and keeps its error's words.
    const isShort =
      site.type !== 'OptionalCallExpression' &&
      !('tag' in site) &&
      chain &&
      site.arguments.every(isPlain);
    const asWritten = isShort ? t.cloneNode(site) : undefined;
    const { preamble, handOvers } = this;
    const shown = handOvers.count;
    if (!('tag' in site))
      preamble.assuming(asWritten && 'show', () => this.addToArguments(site, callee, scope));
    const isShown = handOvers.count > shown || (isMember(callee) && staticKey(callee) === 'bind');
    const isRouted = site.type === 'NewExpression' || this.needsRouter(callee, meaning);
    if (!isRouted && !isShown) return site;
    const guard = isShown ? 'show' : 'router';
    preamble.assuming(asWritten && guard, () => {
      if (!isRouted) return;
      if (isMember(callee) && site.type !== 'NewExpression') return this.addToMember(site, callee);
      const keepsWords =
        text !== '' && meaning !== 'global' && site.type !== 'OptionalCallExpression';
      this.addToFunction(site, keepsWords ? text : undefined, meaning === 'unknown');
    });
    if (!asWritten) return site;
    return Object.assign(preamble.choose(guard, site, asWritten), { loc: site.loc });
  }

  /** False for the file's own methods and a string's. If a test names one that is something else, a swap reaches it. */
  private needsRouter(callee: T.Node, meaning: Meaning): boolean {
    const key = isMember(callee) ? staticKey(callee) : undefined;
    if (key === undefined || meaning === 'package' || meaning === 'project') return true;
    const isOnThis = (callee as Member).object.type === 'ThisExpression';
    return !(isOnThis && this.facts.methods.get(key) === true) && !OF_STRING.test(key);
  }

  private addToArguments(
    site: Exclude<Site, T.TaggedTemplateExpression>,
    callee: T.Node,
    scope: Scope,
  ): void {
    const to = this.destination(calledName(callee), scope);
    // The first argument of these is only a `this`.
    const first =
      isMember(callee) &&
      /^(?:call|apply|bind)$/.test(staticKey(callee) ?? '') &&
      !t.isIdentifier(callee.object, { name: 'Reflect' })
        ? 1
        : 0;
    site.arguments = site.arguments.map((arg, index) =>
      index < first ? arg : this.handOvers.add(arg, scope, to),
    );
  }

  private destination(callee: T.Node, scope: Scope): Destination {
    const chain = chainOf(callee);
    const key = isMember(callee) ? (staticKey(callee) ?? '') : '';
    const meaning = scope.meaningOfRoot(callee);
    const isOwnMethod =
      chain?.root.type === 'ThisExpression' &&
      chain.keys.length === 1 &&
      this.facts.methods.has(key);
    const isOwnFunction = callee.type === 'Identifier' && meaning === 'own';
    return {
      root: chain?.root,
      path: chain?.keys.join('.') ?? key,
      isProject: isOwnMethod || isOwnFunction || KEEPS_NOTHING.test(key),
      isPackage: meaning === 'package',
    };
  }

  /** @param text The callee, if a `TypeError` is to name it as it would without the seam. */
  private addToFunction(site: Site, text: string | undefined, isVariable: boolean): void {
    const { preamble } = this;
    const callee = calleeOf(site);
    let seam = this.route(callee);
    if (text !== undefined && (site.type === 'NewExpression' || isVariable)) {
      const words = t.stringLiteral(
        `${text} is not a ${site.type === 'NewExpression' ? 'constructor' : 'function'}`,
      );
      seam = preamble.through('callee', callee, [words], true);
      if (callee.type === 'Identifier' && isVariable && seam.type === 'ConditionalExpression') {
        // A helper in the path of every call makes code of many small functions 1.4 times as slow.
        const isOther = t.binaryExpression(
          '!==',
          t.unaryExpression('typeof', t.cloneNode(callee)),
          t.stringLiteral('function'),
        );
        seam.test = t.logicalExpression('||', preamble.isOpen('router'), isOther);
      }
    }
    seam.loc = callee.loc ?? null;
    if ('tag' in site) site.tag = seam;
    else site.callee = seam;
  }

  /** `a.b.f(x)` becomes `route(a.b, "f").f(x)`, which keeps `this` and the order of evaluation. */
  private addToMember(site: Site, callee: Member): void {
    const { object, property } = callee;
    const key = staticKey(callee);
    if (object.type === 'Super' || property.type === 'PrivateName') this.addToHidden(site, callee);
    else if (key === undefined || hasOptionalLink(object)) this.addAtRoot(callee, '.');
    else if (key === 'bind') callee.object = this.handOvers.show(object, 'bound');
    else callee.object = this.route(object, t.stringLiteral(key));
  }

  /** `super.f` and `a.#f` can be read from no other object, so they are called through `call`. */
  private addToHidden(site: Site, callee: Member): void {
    const { object, property } = callee;
    const self = object.type === 'Super' ? t.thisExpression() : object;
    const isMethod =
      property.type === 'PrivateName' && this.facts.methods.has(`#${property.id.name}`);
    if (isMethod || 'tag' in site || hasOptionalLink(callee) || chainOf(self)?.keys.length !== 0)
      return;
    const fn = this.preamble.through('router', callee, [], !callee.computed);
    const isOptional = site.type === 'OptionalCallExpression' && site.optional;
    site.callee = isOptional
      ? t.optionalMemberExpression(fn, t.identifier('call'), false, true)
      : memberOf(fn, 'call');
    site.callee.loc = callee.loc ?? null;
    if (isOptional) site.optional = false;
    site.arguments.unshift(t.cloneNode(self));
  }

  /** Routes the start of an optional chain, or the object of a computed key, with the steps that lead on from it. */
  private addAtRoot(link: T.Node, steps: string): void {
    if (isWrapper(link)) return this.addAtRoot(link.expression, steps);
    if (isMember(link) && (link.object.type === 'Super' || link.property.type === 'PrivateName'))
      return;
    const side = isCall(link) ? 'callee' : 'object';
    const holder = link as unknown as Record<typeof side, T.Expression>;
    const inner = holder[side];
    if (hasOptionalLink(inner) || (side === 'callee' && isMember(bare(inner))))
      this.addAtRoot(inner, `${isCall(bare(inner)) ? '(' : '.'}${steps}`);
    else
      holder[side] = this.route(
        inner,
        t.unaryExpression('void', t.numericLiteral(0)),
        t.stringLiteral(steps),
      );
  }

  private route(value: T.Expression, ...more: T.Expression[]): T.Expression {
    const seam = this.preamble.through('router', value, more, chainOf(value) !== undefined);
    seam.loc = value.loc ?? null;
    return seam;
  }
}

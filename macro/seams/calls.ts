import type { types as T } from '@babel/core';
import { memberOf, t } from '../babel-api';
import type { Member } from '../syntax';
import { bare, chainOf, isMember, isWrapper, staticKey } from '../syntax';
import type { Names } from './names';
import { loadsSeamedModule } from './names';
import type { Replace } from './positions';
import { replaceOutcomes } from './positions';
import type { Preamble } from './preamble';
import type { Uses } from './uses';

/** Where a function is called or constructed. */
export type Site =
  T.CallExpression | T.OptionalCallExpression | T.NewExpression | T.TaggedTemplateExpression;

/** Whether a `?.` lies between a member access and its root. Wrapping that part would end its short circuit. */
function hasOptionalLink(node: T.Node): boolean {
  if (isWrapper(node)) return hasOptionalLink(node.expression);
  return (
    node.type === 'OptionalMemberExpression' || (isMember(node) && hasOptionalLink(node.object))
  );
}

/** The message of the TypeError that a call of something else than a function has without a seam. */
function complaint({ type }: Site, callee: T.Node): T.Expression[] {
  const chain = chainOf(callee);
  if (chain?.root.type !== 'Identifier' || type === 'OptionalCallExpression') return [];
  const text = [chain.root.name, ...chain.keys].join('.');
  return [
    t.stringLiteral(`${text} is not a ${type === 'NewExpression' ? 'constructor' : 'function'}`),
  ];
}

const optionalMember = (object: T.Expression, key: string): T.Expression =>
  t.optionalMemberExpression(object, t.identifier(key), false, true);

/** Writes a seam at each call and `new` of the names that a file follows. */
export class CallSeams {
  constructor(
    private readonly names: Names,
    private readonly preamble: Preamble,
    private readonly uses: Uses,
  ) {}

  /** @param bound Replaces the `f` of `f.bind(...)`. */
  add(site: Site, bound: Replace): void {
    const wrapped = ('tag' in site ? site.tag : site.callee) as T.Expression;
    const callee = bare(wrapped);
    if (isMember(callee) && site.type !== 'NewExpression') {
      this.addToMember(callee, bound);
      return;
    }
    const seam = this.around(wrapped, complaint(site, callee));
    if ('tag' in site) site.tag = seam;
    else site.callee = seam;
  }

  /** Puts a call seam around `f`, if it may need one. */
  around(wrapped: T.Expression, more: T.Expression[] = []): T.Expression {
    const node = bare(wrapped);
    const name = this.names.rootOf(node);
    if (name?.isExempt && node.type === 'Identifier') {
      this.uses.unseamed(node);
      return wrapped;
    }
    let seam;
    if (this.names.isOfFile(node)) seam = this.aroundOwn(wrapped, more);
    else if (name?.origin === 'alias' || this.names.isDestructured(node))
      seam = this.preamble.callIfHere('callee', wrapped, more);
    else return wrapped;
    this.uses.called(node);
    seam.loc = wrapped.loc ?? null;
    return seam;
  }

  // A helper in the path of every call makes code of many small functions 1.4 times as slow, so a
  // plain name goes round it while no call seam is open.
  private aroundOwn(wrapped: T.Expression, more: T.Expression[]): T.Expression {
    const { names, preamble } = this;
    const node = bare(wrapped);
    if (node.type !== 'Identifier') return preamble.call('callee', [wrapped, ...more]);
    const name = (): T.Identifier => t.cloneNode(node, false);
    const router = optionalMember(preamble.name('hub'), 'router');
    if (names.isImported(node)) {
      // `_hub?.router?.callee(f) ?? f` reads the import once.
      const routed = t.optionalCallExpression(optionalMember(router, 'callee'), [name()], false);
      return t.logicalExpression('??', routed, wrapped);
    }
    // `_hub?.router || typeof f !== "function" ? _callee(f) : f` keeps the error for any other value.
    const type = t.unaryExpression('typeof', name());
    const isOther = t.binaryExpression('!==', type, t.stringLiteral('function'));
    const helped = preamble.call('callee', [name(), ...more]);
    return t.conditionalExpression(t.logicalExpression('||', router, isOther), helped, wrapped);
  }

  /** `a.b.f(x)` becomes `_receiver(a.b, "f").f(x)`, which keeps `this` and the order of evaluation. */
  private addToMember(callee: Member, bound: Replace): void {
    const { object, property } = callee;
    const key = staticKey(callee);
    const isFollowed =
      property.type !== 'PrivateName' &&
      (this.names.rootOf(callee) ?? (loadsSeamedModule(callee) || this.names.isField(callee)));
    // The key of `a?.[key]` must not be evaluated before `a` is tested.
    if (hasOptionalLink(object) || (key === undefined && hasOptionalLink(callee))) {
      this.uses.unseamed(callee);
      return;
    }
    if (isFollowed) this.uses.called(callee);
    if (key === 'bind') callee.object = replaceOutcomes(object, bound);
    else if (!isFollowed && (key === 'call' || key === 'apply'))
      callee.object = this.around(object);
    if (!isFollowed) return;
    if (key === undefined) {
      callee.object = this.preamble.call('keyed', [object, property]);
      callee.property = memberOf(this.preamble.name('keyed'), 'key');
    } else callee.object = this.preamble.call('receiver', [callee.object, t.stringLiteral(key)]);
    callee.object.loc = object.loc ?? null;
  }
}

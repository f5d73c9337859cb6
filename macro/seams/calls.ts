import type { types as T } from '@babel/core';
import { t } from '../babel-api';
import type { Member } from '../syntax';
import { bare, chainOf, isCall, isMember, isWrapper, rootOf, staticKey } from '../syntax';
import { walk } from '../walk';
import type { SeamedName } from './call-names';
import { loadsSeamedModule } from './call-names';
import type { Preamble } from './preamble';
import type { Survey } from './survey';

type Site =
  T.CallExpression | T.OptionalCallExpression | T.NewExpression | T.TaggedTemplateExpression;

/** Whether a `?.` lies between a member access and its root. Wrapping that part would end its short circuit. */
function hasOptionalLink(node: T.Node): boolean {
  if (isWrapper(node)) return hasOptionalLink(node.expression);
  return (
    node.type === 'OptionalMemberExpression' || (isMember(node) && hasOptionalLink(node.object))
  );
}

/** Writes a seam at each call and `new` of a file's imported and top-level names. */
export class CallSeams {
  private readonly called = new Map<string, Set<string>>();
  private readonly taken = new Map<string, Set<string>>();
  /** Member accesses that are part of a callee, or of a longer chain. */
  private readonly accounted = new Set<T.Node>();

  constructor(
    private readonly names: Map<string, SeamedName>,
    private readonly preamble: Preamble,
    private readonly survey: Survey,
  ) {}

  addTo(program: T.Program): void {
    const sites: Site[] = [];
    walk(program, (node) => {
      if (
        isCall(node) ||
        node.type === 'NewExpression' ||
        node.type === 'TaggedTemplateExpression'
      ) {
        if (!this.survey.isIgnored(node)) sites.push(node);
        this.accounted.add(bare('tag' in node ? node.tag : node.callee));
      } else if (isMember(node)) this.noteValue(node);
      else if (node.type === 'VariableDeclarator' && node.init && loadsSeamedModule(node.init))
        this.noteInnerImport(node);
      // Inside `with`, a plain call may have a receiver. A decorator's syntax takes no wrapped callee.
      return node.type !== 'WithStatement' && node.type !== 'Decorator';
    });
    for (const site of sites) this.seam(site);
  }

  /** For the runtime's verdict on what can be reached: `[[() => name, called, taken], ...]`. */
  uses(): T.ArrayExpression {
    const topLevel = [...this.called].filter(([name]) => this.names.get(name)?.isTopLevel);
    return t.arrayExpression(
      topLevel.map(([name, paths]) => {
        const taken = this.taken.get(name);
        const lists = [paths, ...(taken ? [taken] : [])].map((list) => t.valueToNode([...list]));
        return t.arrayExpression([t.arrowFunctionExpression([], t.identifier(name)), ...lists]);
      }),
    );
  }

  private noteInnerImport({ id }: T.VariableDeclarator): void {
    for (const name of Object.keys(t.getBindingIdentifiers(id))) {
      this.names.set(name, {
        isCallee: true,
        isTopLevel: this.names.get(name)?.isTopLevel ?? false,
      });
    }
  }

  private noteValue(node: Member): void {
    this.accounted.add(bare(node.object));
    if (!this.accounted.has(node)) this.note(this.taken, node);
  }

  private note(uses: Map<string, Set<string>>, node: T.Node, ...moreKeys: string[]): void {
    const chain = chainOf(node);
    if (chain?.root.type !== 'Identifier' || !this.names.has(chain.root.name)) return;
    const paths = uses.get(chain.root.name) ?? new Set();
    uses.set(chain.root.name, paths.add([...chain.keys, ...moreKeys].join('.')));
  }

  private seam(site: Site): void {
    const wrapped = 'tag' in site ? site.tag : site.callee;
    const callee = bare(wrapped);
    const root = rootOf(callee);
    const name = root.type === 'Identifier' ? this.names.get(root.name) : undefined;
    if (!name && !(root !== callee && loadsSeamedModule(root))) return;
    if (isMember(callee) && site.type !== 'NewExpression') this.seamMember(callee);
    else if (name?.isCallee !== false || root !== callee)
      this.seamCallee(site, wrapped as T.Expression);
  }

  /** `f(x)` becomes `_callee(f, "f is not a function")(x)`. */
  private seamCallee(site: Site, callee: T.Expression): void {
    const chain = chainOf(callee);
    const text =
      chain?.root.type === 'Identifier' ? [chain.root.name, ...chain.keys].join('.') : undefined;
    const isDue =
      text !== undefined &&
      (site.type === 'CallExpression' || site.type === 'TaggedTemplateExpression');
    const seam = this.preamble.call(
      'callee',
      isDue ? [callee, t.stringLiteral(`${text} is not a function`)] : [callee],
    );
    seam.loc = callee.loc ?? null;
    this.note(this.called, callee);
    if ('tag' in site) site.tag = seam;
    else site.callee = seam;
  }

  /** `a.b.f(x)` becomes `_receiver(a.b, "f").f(x)`, which keeps `this` and the order of evaluation. */
  private seamMember(callee: Member): void {
    const { object, property } = callee;
    const key = staticKey(callee);
    // The key is written twice, so it must be one that costs nothing to read again.
    const isVariableKey = callee.computed && property.type === 'Identifier';
    if ((key === undefined && !isVariableKey) || hasOptionalLink(object)) return;
    this.note(this.called, object, key ?? '*');
    if (key === 'call' || key === 'apply' || key === 'bind') this.note(this.called, object);
    const keyNode =
      key === undefined ? t.identifier((property as T.Identifier).name) : t.stringLiteral(key);
    callee.object = this.preamble.call('receiver', [object, keyNode]);
    callee.object.loc = object.loc ?? null;
  }
}

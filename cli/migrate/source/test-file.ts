// A test file as the rules see it.

import { types as t, type NodePath, type types as T } from '@babel/core';
import type { Plan } from '../plans';
import type { Modules } from '../project/modules';
import type { Settings } from '../project/settings';
import { Blocks } from './blocks';
import { Doubles } from './doubles';
import { Edits } from './edits';
import { marked } from './marks';
import { Names } from './names';
import type { Site } from './site';
import { isCall, isMember, isTypeScript, parseSource, programOf, runnerMethod } from './syntax';

/** What a rewrite goes by, besides the file's text. */
export interface Context {
  settings: Settings;
  modules: Modules;
  plan: Plan;
  /** The exports, as `module.name`, that a factory lacks and that the code calls all the same. */
  lacking: readonly string[];
  /** Which of its looser forms each rewrite takes. With no type checker, there is no such list. */
  loosened: ReadonlyMap<string, number> | undefined;
  /** Whether the compiler knows that the expression at a range is no function. */
  isData?: ((start: number, end: number) => boolean) | undefined;
}

/**
 * Without semicolons, a line that starts with `(` has one in front, which the parser gives to the
 * statement before. This gives it to the line that it is on.
 */
function moveLeadingSemicolons(statements: T.Statement[], source: string, ast: T.File): void {
  for (const [index, next] of statements.entries()) {
    const [last, at] = [statements[index - 1], (next.start ?? 0) - 1];
    if (!last || last.end !== at + 1 || !/\n[ \t]*;$/.test(source.slice(at - 80, at + 1))) continue;
    next.start = last.end = at;
    for (let isComment = !t.isEmptyStatement(last); isComment;) {
      while (/\s/.test(source[last.end - 1] ?? '')) last.end--;
      const comment = ast.comments?.find(({ end }) => end === last.end);
      last.end = comment?.start ?? last.end;
      isComment = comment !== undefined;
    }
  }
}

/** The file that was given does not parse. */
export class Unreadable extends Error {}

function parseInput(path: string, source: string): { ast: T.File; program: NodePath<T.Program> } {
  try {
    const ast = parseSource(path, source);
    return { ast, program: programOf(ast) };
  } catch (error) {
    throw new Unreadable((error as Error).message);
  }
}

export class TestFile {
  readonly program: NodePath<T.Program>;
  readonly calls: NodePath[] = [];
  readonly members: NodePath[] = [];
  readonly typeNames: NodePath<T.TSTypeReference>[] = [];
  readonly sites: Site[] = [];
  /** The calls and members that a site stands for. */
  readonly claimed = new Set<T.Node>();
  readonly blocks: Blocks;
  readonly doubles: Doubles;
  readonly edits: Edits;
  readonly names: Names;
  readonly isTypeScript: boolean;
  /** What the file puts inside braces on one line. */
  readonly pad: string;
  private readonly quoteMark: string;
  private groups: Map<unknown, Site[]> | undefined;

  constructor(
    readonly path: string,
    readonly source: string,
    readonly context: Context,
  ) {
    const { ast, program } = parseInput(path, source);
    const identifiers: NodePath[] = [];
    const style = { semicolons: 0, doubleQuotes: 0 };
    this.program = program;
    this.isTypeScript = isTypeScript(path);
    moveLeadingSemicolons(ast.program.body, source, ast);
    this.program.traverse({
      enter: (each) => {
        const { node } = each;
        if (isCall(each)) this.calls.push(each);
        else if (isMember(each)) this.members.push(each);
        else if (each.isTSTypeReference()) this.typeNames.push(each);
        else if (t.isIdentifier(node) || t.isJSXIdentifier(node)) identifiers.push(each);
        else if (t.isBlockStatement(node)) moveLeadingSemicolons(node.body, source, ast);
        else if (t.isExpressionStatement(node))
          style.semicolons += source[(node.end ?? 0) - 1] === ';' ? 1 : -1;
        else if (t.isStringLiteral(node) && !t.isJSXAttribute(each.parent))
          style.doubleQuotes += source[node.start ?? 0] === '"' ? 1 : -1;
      },
    });
    const uses = identifiers.filter((each) => each.isReferencedIdentifier());
    this.quoteMark = style.doubleQuotes > 0 ? '"' : "'";
    this.pad = /(?:import|const|=) \{\w/.test(source) ? '' : ' ';
    this.blocks = new Blocks(this.program, this.calls);
    this.doubles = new Doubles([...uses, ...this.members, ...this.calls]);
    this.edits = new Edits(source, ast.comments ?? [], style.semicolons < 0 ? '' : ';');
    this.names = new Names(this.program, identifiers);
  }

  /** The calls of some methods of `jest` or `vi`, which the caller takes charge of. */
  claimCalls(...methods: string[]): NodePath[] {
    const found = this.calls.filter(
      (call) => methods.includes(runnerMethod(call) ?? '') && !this.claimed.has(call.node),
    );
    for (const call of found) this.claim(call);
    return found;
  }

  claim({ node }: NodePath): void {
    this.claimed.add(node);
    if ('callee' in node) this.claimed.add(node.callee);
  }

  /** The sites that may be about the same function as this one, itself included. */
  groupOf(site: Site): Site[] {
    const leaderOf = (each: Site): unknown =>
      each.key === undefined ? each : this.doubles.leaderOf(each.key);
    if (!this.groups) {
      this.groups = new Map();
      for (const each of this.sites) {
        const group = this.groups.get(leaderOf(each));
        if (group) group.push(each);
        else this.groups.set(leaderOf(each), [each]);
      }
    }
    return this.groups.get(leaderOf(site)) ?? [];
  }

  quote(text: string): string {
    const escaped = JSON.stringify(text).slice(1, -1);
    return this.quoteMark === '"' ? `"${escaped}"` : `'${escaped.replaceAll("'", "\\'")}'`;
  }

  /** `object.key`, or `object['key']`. */
  member(object: string, key: string): string {
    return t.isValidIdentifier(key, false) ? `${object}.${key}` : `${object}[${this.quote(key)}]`;
  }

  /**
   * The first of some forms that type-checks.
   *
   * @param isLoose The input was not type-checked here, so with no checker at hand the last is taken.
   */
  typed(path: NodePath, forms: (() => string)[], { flows = false, isLoose = false } = {}): string {
    const form = this.formAt(path, forms.length, isLoose);
    return this.marked(path, forms.length, (forms[form] as () => string)(), flows);
  }

  /** Which of its `count` forms the rewrite at a node takes. */
  formAt({ node }: NodePath, count: number, isLoose = false): number {
    const { loosened } = this.context;
    if (!this.isTypeScript) return 0;
    if (!loosened) return isLoose ? count - 1 : 0;
    return Math.min(loosened.get(`n${node.start}_${node.end}`) ?? 0, count - 1);
  }

  marked({ node }: NodePath, count: number, text: string, flows: boolean): string {
    const mark = { id: `n${node.start}_${node.end}`, forms: count - 1, flows };
    return this.isTypeScript ? marked(mark, text) : text;
  }
}

/** A rewrite rule finds its sites in a file. */
export type Rule = (file: TestFile) => Site[];

/** A preparation turns a form that no rule takes into one that means the same to the runner. */
export type Preparation = (file: TestFile) => void;

import type { BabelFile, NodePath } from '@babel/core';
import { t } from '../babel-api';
import { buildError, wrappedPath } from '../syntax';
import { Expansion } from './expansion';
import { GetterWriter } from './getters';
import type { Reference } from './imports';
import { findImports } from './imports';
import { markImportsLoaded } from './imports-loaded';
import { readJsx } from './jsx';
import { partialResults } from './results';
import { planJudging } from './error-checks';
import { eraseMockables, expandMockable } from './mockable';
import { isVerb, PRODUCTION, VALUES, WILDCARDS } from './names';
import { expandOverride } from './override';
import { expandPattern } from './pattern';
import { checkPredicates } from './predicates';
import type { Use } from './usage';
import { checkLiteralOptions, checkWildcard, patternCalls, readUse } from './usage';
import { Hoisting, isHoisted } from '../modules/hoisting';
import { WatchPlan } from '../watch/plan';
import { expandVerb } from './written';

const isCalled = ({ name }: Reference): boolean =>
  !VALUES.includes(name) && !WILDCARDS.includes(name);

function checkSeamsAreOn(references: readonly Reference[], file: BabelFile): void {
  const first = references.find(({ name }) => !PRODUCTION.includes(name) && !VALUES.includes(name));
  if (!first) return;
  throw buildError(
    first.path,
    `${first.name} is for tests, and seams are off (Babel's env is ${JSON.stringify(file.opts.envName)}). ` +
      "Run with NODE_ENV=test, or set enable: true, as in ['mockery/babel', { enable: true }] " +
      "or ['macros', { mockery: { enable: true } }].",
  );
}

function checkValues(
  references: readonly Reference[],
  uses: readonly Use[],
  called: readonly Use[],
): void {
  const calls = patternCalls(uses);
  const macroCalls = new Set(called.map(({ call }) => call.node));
  for (const reference of references) {
    if (WILDCARDS.includes(reference.name)) checkWildcard(reference, calls, macroCalls);
    const { key, parentPath } = wrappedPath(reference.path);
    const options =
      key === 'callee' &&
      reference.name === 'proxyOf' &&
      (parentPath?.get('arguments') as NodePath[])[1];
    if (options) checkLiteralOptions('proxyOf', options);
  }
}

/** Plans the changes to a test's own code: watching what it asserts on, and marking where it judges errors. */
function planTestCode(uses: readonly Use[], expansion: Expansion): () => void {
  const watching = new WatchPlan(uses, expansion);
  const judging: ((() => void) | undefined)[] = [];
  expansion.file.path.traverse({
    AssignmentExpression(path) {
      watching.noteAssignment(path);
    },
    CallExpression(path) {
      watching.noteCall(path);
      judging.push(planJudging(path, expansion));
    },
  });
  if (uses.some(({ name }) => name === 'explain'))
    expansion.header.push(t.expressionStatement(expansion.call('traceCalls')));
  return () => {
    for (const mark of judging) mark?.();
    markImportsLoaded(expansion);
    watching.apply();
  };
}

function expandValue({ name, path }: Reference, expansion: Expansion): void {
  const isWildcard = WILDCARDS.includes(name);
  const node = expansion.runtime(isWildcard ? 'any' : name);
  path.replaceWith(node);
  if (!isWildcard) return;
  expansion.patterns.add(node);
  expansion.wildcards.add(node);
}

/**
 * Expands every use of the macro in a file.
 *
 * @param alias The specifier by which babel-plugin-macros found the macro.
 */
export function expandFile(file: BabelFile, seamsOn: boolean, alias?: string): void {
  const imports = findImports(file, alias);
  if (!imports) return;
  const references = readJsx(
    imports.references.sort((a, b) => (a.path.node.start ?? 0) - (b.path.node.start ?? 0)),
  );
  if (!seamsOn) checkSeamsAreOn(references, file);
  const called = references.filter(isCalled).map(readUse);
  const results = partialResults(references, called);
  const uses = called.filter((use) => !results.includes(use));
  checkValues(references, uses, called);
  checkPredicates(uses);

  const expansion = new Expansion(file);
  const isTest =
    seamsOn && references.some(({ name }) => !PRODUCTION.includes(name) && name !== 'proxyOf');
  const hoists = uses.some(({ name }) => isHoisted(name));
  const hoisting = hoists ? new Hoisting(uses, imports, expansion) : undefined;
  const changeTestCode = isTest ? planTestCode(uses, expansion) : undefined;
  const getters = new GetterWriter(file.path);
  for (const reference of references) if (!isCalled(reference)) expandValue(reference, expansion);
  for (const { call } of results) expansion.redirect(call, 'partialResult', call.node.arguments);
  // From the end backwards, so that what is nested is expanded before what holds it.
  const innermostFirst = uses.toReversed();
  if (!seamsOn) eraseMockables(innermostFirst.filter(({ name }) => name === 'mockable'));
  for (const use of innermostFirst.filter(({ name }) => !isHoisted(name))) {
    if (isVerb(use.name)) expandVerb(use, expansion);
    else if (use.name === 'getter' || use.name === 'getters') getters.expand(use);
    else if (use.name === 'override') expandOverride(use, expansion);
    else if (use.name === 'explain') expansion.redirect(use.call, 'explain', []);
    else if (use.name !== 'mockable') expandPattern(use, expansion);
    else if (seamsOn) expandMockable(use, expansion);
  }
  imports.remove();
  changeTestCode?.();
  expansion.finish(imports.isRequired);
  // TypeScript's transform drops each import that the scope knows no use of.
  file.scope.crawl();
  hoisting?.apply();
}

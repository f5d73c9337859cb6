// Which of other rules' reports come from reading the macro's names as ordinary code.

import type { Linter, Rule, SourceCode } from 'eslint';
import { VERBS, WILDCARDS } from '../expand/names';
import { usesOfMacro } from './uses';

type Call = Extract<Rule.Node, { type: 'CallExpression' }>;

/** The names that can fail a test by themselves. */
const ASSERTIONS = [
  ...['assertCalled', 'refuteCalled', 'assertCalledInOrder'],
  ...['expectCall', 'forbidCall', 'verify'],
];

/** The names whose first argument is named and not run. `callOriginal` does run its call. */
const NAMING = [...Object.keys(VERBS), 'override', 'mockable'].filter(
  (name) => name !== 'callOriginal',
);

/** The names that must stand outside any hook. */
const TOP_LEVEL = ['beforeImports', 'mockModule'];

/** The rules that judge by its types what an expression will do when it runs. */
const TYPE_AWARE = new RegExp(
  `/(?:${[
    'no-unsafe-(?:argument|assignment|call|member-access|type-assertion|unary-minus)',
    'no-misused-(?:promises|spread)',
    'no-confusing-void-expression',
    'no-deprecated',
    'no-implied-eval',
    'prefer-promise-reject-errors',
    'require-array-sort-compare',
    'strict-void-return',
    'unbound-method',
  ].join('|')})$`,
);

/** Makes the test of whether a report on this file is a false alarm. */
export function falseAlarmsIn(source: SourceCode): (report: Linter.LintMessage) => boolean {
  const uses = usesOfMacro(source.scopeManager);
  if (uses.length === 0) return () => false;

  const callsOf = (names: string[]): Call[] =>
    uses.flatMap(({ name, node }) =>
      names.includes(name) && node.parent?.type === 'CallExpression' && node.parent.callee === node
        ? [node.parent]
        : [],
    );
  const written = new Set<unknown>([
    ...callsOf(NAMING).map((call) => call.arguments[0]),
    ...callsOf(['assertCalledInOrder']).flatMap((call) => call.arguments),
  ]);
  const wildcardEnds = uses.flatMap(({ name, node }) =>
    WILDCARDS.includes(name) ? [node.loc?.end] : [],
  );
  const asserting = new Set<unknown>(
    callsOf(ASSERTIONS).flatMap((call) => source.getAncestors(call)),
  );
  const topLevel = new Set<unknown>(callsOf(TOP_LEVEL));

  /** The node at which a report starts, and those around it, innermost first. */
  function nodesAt({ line, column }: Linter.LintMessage): Rule.Node[] {
    const node = source.getNodeByRangeIndex(source.getIndexFromLoc({ line, column: column - 1 }));
    return (node ? [node, ...source.getAncestors(node).reverse()] : []) as Rule.Node[];
  }

  function isInWrittenCall(nodes: Rule.Node[]): boolean {
    // The body of a predicate does run.
    const isBody = (node: Rule.Node): boolean =>
      /Function/.test(node.parent?.type ?? '') && (node.parent as { body?: unknown }).body === node;
    const nearest = nodes.find((node) => written.has(node) || isBody(node));
    return written.has(nearest);
  }

  /** Whether a test's function asserts, be it written in place or given by its name. */
  function asserts(test: Call): boolean {
    return test.arguments.some((argument) => {
      if (argument.type !== 'Identifier') return asserting.has(argument);
      const { references } = source.getScope(argument);
      const variable = references.find(({ identifier }) => identifier === argument)?.resolved;
      return variable?.defs.some(({ node }) => asserting.has(node)) === true;
    });
  }

  return (report) => {
    const rule = report.ruleId ?? '';
    if (TYPE_AWARE.test(rule))
      return (
        wildcardEnds.some(
          (end) => end?.line === report.endLine && end?.column === (report.endColumn ?? 0) - 1,
        ) || isInWrittenCall(nodesAt(report))
      );
    if (rule.endsWith('/require-hook')) return nodesAt(report).some((node) => topLevel.has(node));
    if (!rule.endsWith('/expect-expect')) return false;
    // The report is on the callee, which in `test.each(rows)(…)` is a call itself.
    const nodes = nodesAt(report);
    const test = nodes.findLast(
      (node) => node.type === 'CallExpression' && node.range?.[0] === nodes[0]?.range?.[0],
    );
    return test !== undefined && asserts(test as Call);
  };
}

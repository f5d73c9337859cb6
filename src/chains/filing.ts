import type { Written } from '../api/written';
import { locate, specOf } from '../api/written';
import type { Spec } from '../ledger/spec';
import type { Expectation, Stub } from '../ledger/stub';
import type { StubList } from '../ledger/stub-list';
import type { Owner } from '../ownership/owner';
import { watchOrFail } from '../reach/verdicts';
import type { Located } from '../reach/watch';
import { Chain } from './chain';
import { isChained } from './link';
import { ChainRule } from './rule';

/** Reads and watches the call of a stub, expectation or `forbidCall`. A chain must be extended once it is filed. */
export function readRule(
  written: Written,
  kind: ChainRule['kind'],
  owner: Owner,
  arity?: number,
): { spec: Spec & Located; rule?: ChainRule } {
  if (!isChained(written)) {
    const spec = specOf(locate(written), written, arity);
    watchOrFail([spec], owner);
    return { spec };
  }
  const rule = new ChainRule(new Chain(written, arity), kind, owner);
  const { root, seeds } = rule.chain;
  watchOrFail([...seeds.map(({ spec }) => spec).reverse(), root], owner);
  return { spec: rule.spec, rule };
}

/** The same stub, with its one outcome and count, under another spec. */
function copyOf<Entry extends Stub>(entry: Entry, own: Partial<Entry>): Entry {
  return new Proxy(entry, {
    get: (_entry, key): unknown => (key in own ? own : entry)[key as keyof Entry],
  });
}

const stubbed = new WeakMap<StubList, { rule: ChainRule; drop(): void }[]>();

/** Extends a stub along its chain. It replaces one that was written the same at its level, unless either is a `once()`. */
export function extendStub(rule: ChainRule, stub: Stub, owner: Owner): void {
  const { ledger, level } = owner;
  const listOf = ({ target }: Spec): StubList => ledger.page(target).stubsAt(level);
  const specs = new Set([stub.spec]);
  // A chain is listed with the stubs of its first function, so the list ends when they do.
  const home = listOf(rule.chain.root);
  const earlier = stubbed.get(home) ?? [];
  const replaced = stub.once
    ? undefined
    : earlier.find((each) => each.rule.chain.repeats(rule.chain));
  replaced?.drop();
  const drop = (): void => {
    for (const spec of specs) listOf(spec).drop((subject) => subject === spec);
  };
  if (!stub.once)
    stubbed.set(home, [...earlier.filter((each) => each !== replaced), { rule, drop }]);
  rule.start({
    stands: () => !owner.ended && listOf(stub.spec).all.includes(stub),
    file(spec) {
      specs.add(spec);
      listOf(spec).add(copyOf(stub, { spec }));
    },
  });
}

/** Extends an expectation along its chain. Only the first entry is ever unmet. */
export function extendExpectation(
  rule: ChainRule,
  expectation: Expectation,
  { ledger }: Owner,
): void {
  const count = { least: 0, most: expectation.count.most };
  rule.start({
    stands: () => ledger.find(expectation.spec.target)?.expectations.includes(expectation) === true,
    file: (spec) =>
      void ledger.page(spec.target).expectations.push(copyOf(expectation, { spec, count })),
  });
}

/** Extends a `forbidCall` along its chain. */
export function extendForbidden(rule: ChainRule, { ledger }: Owner): void {
  rule.start({
    stands: () => ledger.find(rule.spec.target)?.forbidden.includes(rule.spec) === true,
    file: (spec) => void ledger.page(spec.target).forbidden.push(spec),
  });
}

import type { Call } from './call';
import { matchesCall } from './call';
import type { Page } from './page';
import type { Spec } from './spec';
import { concerns } from './spec';
import type { Expectation, Stub } from './stub';
import type { StubList } from './stub-list';

/** The first `forbidCall` that matches. */
export function findForbidding(pages: readonly Page[], call: Call): Spec | undefined {
  for (let index = 0; index < pages.length; index++) {
    const { forbidden } = pages[index] as Page;
    if (forbidden.length === 0) continue;
    for (const spec of forbidden) if (matchesCall(spec, call)) return spec;
  }
  return undefined;
}

/** Uses the oldest matching expectation that is not used up. */
export function useExpectation(page: Page, call: Call): Expectation | undefined {
  const { expectations } = page;
  for (let index = page.firstOpen; index < expectations.length; index++) {
    const expectation = expectations[index] as Expectation;
    if (expectation.used >= expectation.count.most) {
      if (index === page.firstOpen) page.firstOpen++;
    } else if (matchesCall(expectation.spec, call)) {
      expectation.used++;
      return expectation;
    }
  }
  return undefined;
}

/** The same for the tests around a subtest. */
export function useOuterExpectation(pages: readonly Page[], call: Call): Expectation | undefined {
  for (let index = 1; index < pages.length; index++) {
    const expectation = useExpectation(pages[index] as Page, call);
    if (expectation) return expectation;
  }
  return undefined;
}

/** Whether a call that no expectation took is one more than an expectation allows. */
export function isOneTooMany(page: Page | undefined, call: Call): boolean {
  return page?.expectations.some(({ spec }) => matchesCall(spec, call)) ?? false;
}

/** The first matching stub, from the innermost level outwards. */
export function findStub(pages: readonly Page[], call: Call): Stub | undefined {
  for (let index = 0; index < pages.length; index++) {
    const { lists, sealed } = pages[index] as Page;
    for (let level = 0; level < lists.length; level++) {
      const stub = (lists[level] as StubList).find(call);
      if (stub) return stub;
    }
    if (sealed) break;
  }
  return undefined;
}

/** The stubs that are tried first. */
export function firstStubs(pages: readonly Page[]): StubList | undefined {
  for (let index = 0; index < pages.length; index++) {
    const list = (pages[index] as Page).lists[0];
    if (list) return list;
  }
  return undefined;
}

/** Every stub in force, in the order in which they are tried. */
export function stubsOf(pages: readonly Page[]): Stub[] {
  const sealed = pages.findIndex((page) => page.sealed);
  return pages
    .slice(0, sealed < 0 ? undefined : sealed + 1)
    .flatMap((page) => page.lists)
    .flatMap((list) => [...list.all, ...list.fakes]);
}

/** Whether there is any stub or expectation for calls of this sort, whatever their arguments. */
export function hasStubsFor(pages: readonly Page[], { receiver, constructs }: Call): boolean {
  return [...stubsOf(pages), ...pages.flatMap((page) => page.expectations)].some(({ spec }) =>
    concerns(spec, receiver, constructs),
  );
}

/** Whether a call that nothing answered is an error, and not one for the real function. */
export function refusesRest(pages: readonly Page[], call: Call): boolean {
  const { receiver, constructs } = call;
  const isStrict = (stub: Stub): boolean =>
    stub.lenient
      ? stub.once !== undefined && matchesCall(stub.spec, call)
      : concerns(stub.spec, receiver, constructs);
  return pages.some(
    (page) =>
      page.lists.some(({ all }) => all.some(isStrict)) ||
      page.expectations.some(isStrict) ||
      page.closed.some((spec) => concerns(spec, receiver, constructs)),
  );
}

/** Whether the page does more than record: it has a stub, an expectation or a rule. */
export function hasRules(page: Page): boolean {
  return (
    stubsOf([page]).length + page.expectations.length + page.forbidden.length + page.closed.length >
    0
  );
}

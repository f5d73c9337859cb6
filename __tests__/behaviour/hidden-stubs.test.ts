import { _, any, capture, given, mock, stubWith, where } from 'mockery/macro';
import * as Calc from './fixtures/calc';

function warningsOf(stub: () => unknown): string[] {
  const { warn } = console;
  const warnings: string[] = [];
  console.warn = (text) => warnings.push(text);
  try {
    stub();
  } finally {
    console.warn = warn;
  }
  return warnings;
}

const loose = Calc.sum as (...terms: unknown[]) => number;

const hidden: Record<string, () => unknown> = {
  'mock after a stub for all that the function declares'() {
    given(Calc.add(_, _));
    mock(Calc.add);
  },
  'undefined after any'() {
    given(loose(any));
    given(loose(undefined));
  },
  'a call after a pattern for its end'() {
    given(Calc.sum(...any, 2));
    given(Calc.sum(1, 2));
  },
  'a pattern for the end after one for the start'() {
    given(Calc.sum(_, ...any));
    given(Calc.sum(...any, 2));
  },
  'a value after a capture'() {
    given(Calc.sum(capture()));
    given(Calc.sum(1));
  },
  'a value after a matcher'() {
    given(Calc.sum(expect.any(Number)));
    given(Calc.sum(1));
  },
  'a value after a predicate'() {
    given(Calc.sum(where((n: number) => n > 0)));
    given(Calc.sum(1));
  },
  'a fake after a stub'() {
    mock(Calc.add);
    stubWith(Calc, { add: () => 0 });
  },
};

const reachable: Record<string, () => unknown> = {
  'mock after a stub for some counts of arguments'() {
    given(Calc.sum(_, _));
    mock(Calc.sum);
  },
  'mock after a narrower stub'() {
    given(Calc.add(1, _));
    mock(Calc.add);
  },
  'two values after a capture that must repeat'() {
    const twice = capture<number>();
    given(Calc.add(twice, twice));
    given(Calc.add(1, 2));
  },
  'a value that a predicate refuses'() {
    given(Calc.sum(where((n: number) => n > 0)));
    given(Calc.sum(-1));
  },
  'a stub after a fake'() {
    stubWith(Calc, { add: () => 0 });
    mock(Calc.add);
  },
};

for (const [title, stub] of Object.entries(hidden)) {
  test(`${title} gets a warning`, () => {
    expect(warningsOf(stub)).toEqual([expect.stringContaining('will never answer')]);
  });
}

for (const [title, stub] of Object.entries(reachable)) {
  test(`${title} gets none`, () => {
    expect(warningsOf(stub)).toEqual([]);
  });
}

import type { Site } from './source/site';

/** How a file is rewritten. A file whose verdicts change is tried again with the next plan. */
export interface Plan {
  /** Keeps all that the runner's mocks did, at the price of more lines. */
  isLiteral: boolean;
  /** Forms that no rule takes are first turned into others. */
  prepares: boolean;
  /** A file with no tests moves too. */
  movesShared?: boolean;
  /** The kinds of site that stay. */
  keeps: Site['kind'][];
}

export const PLANS: Plan[] = [
  { isLiteral: false, prepares: true, keeps: [] },
  // The same again, for a file whose trial has shown what a factory lacks.
  { isLiteral: false, prepares: true, keeps: [] },
  { isLiteral: true, prepares: true, keeps: [] },
  { isLiteral: false, prepares: false, keeps: [] },
  { isLiteral: false, prepares: false, keeps: ['spy', 'value'] },
  { isLiteral: false, prepares: false, keeps: ['module'] },
  { isLiteral: true, prepares: false, keeps: ['module', 'spy', 'value'] },
];

/** It is literal, since what the tests do with a shared file's mocks cannot be seen from there. */
export const SHARED_PLAN: Plan = { isLiteral: true, prepares: false, movesShared: true, keeps: [] };

import { MockeryError } from '../foundation/errors';

/** The third answer of a comparison, beside yes and no. */
export class CannotTell {
  /**
   * `cause` and `fix` are whole sentences.
   *
   * @param isMistake The pattern is at fault, so it is an error even if no verdict hangs on it.
   */
  constructor(
    readonly cause: string,
    readonly fix: string,
    readonly isMistake = false,
  ) {}

  /** The error for a verdict or a choice of stub that hangs on this answer. */
  error(question: string): MockeryError {
    return new MockeryError(`Mockery cannot tell whether ${question}. ${this.cause} ${this.fix}`);
  }
}

/** Whether a call matches a pattern. */
export type Verdict = boolean | CannotTell;

// Holds what a runner reported against what the bodies counted.
import type { Probe, Program } from './programs';

/** `refused` is "cannot tell": an error for a verdict, and an error or a warning for a stub. */
export type Finding = 'seen' | 'refused' | `wrong: ${string}`;

export interface Observed {
  readonly status: string;
  readonly report: string;
  /** How often the body ran. Undefined if the test ended before its program started. */
  readonly runs: number | undefined;
  /** The run's output has a warning that names the program's line. */
  readonly isWarnedOf: boolean;
}

const DENIED = {
  refute: /^CallAssertionError: .* should not have been/m,
  forbid: /^UnexpectedCallError/m,
};

export function judge(probe: Probe, { calls }: Program, observed: Observed): Finding {
  const { status, report, runs, isWarnedOf } = observed;
  const failure: Finding = `wrong: ${status}, ${report.split('\n')[0]}`;
  if (status === 'failed' && /^MockeryError/m.test(report)) return 'refused';
  if ((probe === 'count' || probe === 'refute') && runs !== calls)
    return `wrong: the body ran ${runs} times for ${calls} calls. ${report.split('\n')[0]}`;

  if (probe === 'count') return status === 'passed' ? 'seen' : failure;
  if (probe === 'stub') {
    if (status !== 'passed') return failure;
    if (runs === 0) return 'seen';
    return isWarnedOf ? 'refused' : 'wrong: the body ran in silence under a stub';
  }
  if (status === 'passed') return 'wrong: it passed although the call was made';
  if (!DENIED[probe].test(report)) return failure;
  return probe === 'forbid' && runs === calls ? 'wrong: the forbidden call ran' : 'seen';
}

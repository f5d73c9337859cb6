// Piscina's `histogram`: how long tasks have waited and run, in milliseconds.

import type { RecordableHistogram } from 'node:perf_hooks';
import { createHistogram } from 'node:perf_hooks';

const PERCENTILES = [0.001, 0.01, 0.1, 1, 2.5, 10, 25, 50, 75, 90, 97.5, 99, 99.9, 99.99, 99.999];

type Summary = Record<'average' | 'mean' | 'stddev' | 'min' | 'max' | `p${string}`, number>;

/** The durations of one kind. */
class Durations {
  total = 0;
  private made: RecordableHistogram | undefined = undefined;

  record(milliseconds: number): void {
    this.total += milliseconds;
    (this.made ??= createHistogram()).record(Math.max(1, Math.trunc(milliseconds * 1000)));
  }

  reset(): void {
    this.total = 0;
    this.made?.reset();
  }

  summary(): Summary {
    const histogram = (this.made ??= createHistogram());
    const { mean, stddev, min, max } = histogram;
    const shares = PERCENTILES.map((share): [string, number] => [
      `p${String(share).replace('.', '_')}`,
      histogram.percentile(share),
    ]);
    const all = [...Object.entries({ average: mean, mean, stddev, min, max }), ...shares];
    return Object.fromEntries(all.map(([key, value]) => [key, value / 1000])) as Summary;
  }
}

/** The times of a pool's tasks. */
export class Statistics {
  readonly runs = new Durations();
  readonly waits = new Durations();

  constructor(private readonly isRecording: boolean) {}

  get runTime(): Summary | undefined {
    return this.isRecording ? this.runs.summary() : undefined;
  }

  get waitTime(): Summary | undefined {
    return this.isRecording ? this.waits.summary() : undefined;
  }

  resetRunTime(): void {
    this.runs.reset();
  }

  resetWaitTime(): void {
    this.waits.reset();
  }
}

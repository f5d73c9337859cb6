// A case that runs in a child runner says in its title what is due. It must pass, unless the title ends
// in `-> text` or `=> pattern`. Then it must fail, with a report that holds or matches that.

/** One test of a child runner's report. */
export interface Verdict {
  readonly file: string;
  readonly title: string;
  readonly status: string;
  readonly report: string;
}

/** Whether a case ended as its title says. */
export function isRight({ title, status, report }: Verdict): boolean {
  const [, arrow, due = ''] = / (->|=>) (.*)/s.exec(title) ?? [];
  if (!arrow) return status === 'passed';
  return (
    status === 'failed' && (arrow === '->' ? report.includes(due) : new RegExp(due).test(report))
  );
}

import * as Rx from './rxjs/index.ts';

function collect(source) {
  const events = [];
  source.subscribe({
    next: (value) => events.push(value),
    error: (error) => events.push(`${error.name}: ${error.message}`),
    complete: () => events.push('complete'),
  });
  return events;
}

function timed() {
  const clock = new Rx.VirtualTimeScheduler();
  const ticks = (period) => Rx.interval(period, clock).pipe(Rx.take(300));
  const events = collect(
    Rx.combineLatest([ticks(3), ticks(7)]).pipe(
      Rx.throttleTime(10, clock),
      Rx.switchMap(([a, b]) => Rx.of(a * b).pipe(Rx.delay(a % 15, clock))),
      Rx.bufferTime(100, clock),
    ),
  );
  clock.flush();
  return events;
}

function shared() {
  const subject = new Rx.BehaviorSubject(0);
  const replayed = subject.pipe(Rx.distinctUntilChanged(), Rx.shareReplay(3));
  const early = collect(replayed.pipe(Rx.pairwise(), Rx.count()));
  for (let value = 0; value < 5000; value++) subject.next(value >> 1);
  subject.complete();
  return [early, collect(replayed)];
}

export const run = () => [
  collect(
    Rx.range(0, 5000).pipe(
      Rx.filter((n) => n % 3 > 0),
      Rx.mergeMap((n) => Rx.of(n, -n / 2)),
      Rx.scan((sum, n) => sum + n, 0),
      Rx.groupBy((sum) => Math.floor(sum) % 5),
      Rx.mergeMap((group) => group.pipe(Rx.max())),
    ),
  ),
  collect(Rx.EMPTY.pipe(Rx.first(), Rx.retry(2))),
  timed(),
  shared(),
  Object.entries(Rx).map(([key, value]) => `${key} ${value?.name} ${value?.length}`),
];

declare const enum Fee {
  Base = 100,
}

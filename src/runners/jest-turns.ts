import type { Block, Event, Test } from './circus';
import { isConcurrent } from './circus';

const isSkipped = (block: Block | undefined): boolean =>
  block !== undefined && (block.mode === 'skip' || isSkipped(block.parent));

const lastBeforeAll = ({ hooks }: Block): unknown =>
  hooks.findLast(({ type }) => type === 'beforeAll');

/**
 * Before 30.2, Jest starts every concurrent test of a file at once: ahead of its block's `beforeAll`,
 * whose stubs it would miss, and beside serial tests, which could then not own every call. This
 * makes a block's concurrent tests wait for its `beforeAll`, and the block's other children for them.
 */
export class Turns {
  /** The running block's concurrent tests that have not ended, in order. The first `limit` may run. */
  private due: Test[] = [];
  private readonly ended = new Set<Test>();
  private readonly waiting = new Map<Test, () => void>();
  private resume: (() => void) | undefined = undefined;

  constructor(private readonly limit: number) {}

  /** Gives a promise if Jest must wait before it goes on from this event. */
  handle(event: Event): Promise<void> | undefined {
    switch (event.name) {
      case 'run_describe_start':
        return this.enter(event.describeBlock);
      case 'hook_success':
      case 'hook_failure':
        if (event.hook === lastBeforeAll(event.hook.parent)) this.open(event.hook.parent);
        return undefined;
      case 'test_start':
        return event.test.concurrent ? this.turnOf(event.test) : this.groupEnd();
      case 'test_done':
      case 'test_skip':
      case 'test_todo':
        this.ended.add(event.test);
        this.due = this.due.filter((test) => test !== event.test);
        this.advance();
        return undefined;
      default:
        return undefined;
    }
  }

  private async enter(block: Block): Promise<void> {
    await this.groupEnd();
    if (!lastBeforeAll(block)) this.open(block);
  }

  private open(block: Block): void {
    this.due = isSkipped(block) ? [] : block.children.filter(isConcurrent);
    this.advance();
  }

  private turnOf(test: Test): Promise<void> | undefined {
    // A retry comes when Jest chooses.
    if (this.ended.has(test) || isSkipped(test.parent)) return undefined;
    return new Promise((resolve) => {
      this.waiting.set(test, resolve);
      this.advance();
    });
  }

  private groupEnd(): Promise<void> | undefined {
    return this.due.length > 0 ? new Promise((resolve) => (this.resume = resolve)) : undefined;
  }

  private advance(): void {
    for (const test of this.due.slice(0, this.limit)) this.waiting.get(test)?.();
    if (this.due.length === 0) this.resume?.();
  }
}

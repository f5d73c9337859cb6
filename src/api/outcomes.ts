import type { Fn } from '../foundation/builtins';
import { MockeryError } from '../foundation/errors';
import { insteadOfJestName, JEST_OUTCOMES } from '../doubles/jest-names';
import type { Outcome } from '../ledger/outcome';
import type { Stub } from '../ledger/stub';
import type { AsyncOutcomes, Outcomes } from '../types/stub';
import { mostArguments } from '../values/arity';
import { ONCE_APART, ONCE_OF_EXPECTATION, onceInOrder } from './once';
import { asAnswer } from './partial-results';

function fitsArity(handler: Fn, arity: number): boolean {
  const { length } = handler;
  return length === 0 || length === arity || (length < arity && arity <= mostArguments(handler));
}

/** What `given`, `mock` and `expectCall` return: each method sets the stub's outcome. */
export class OutcomeChoice implements Outcomes<unknown, unknown>, AsyncOutcomes<unknown> {
  readonly #stub: Stub;
  readonly #arity: number | undefined;

  constructor(stub: Stub, arity?: number) {
    this.#stub = stub;
    this.#arity = arity;
  }

  static {
    for (const key of JEST_OUTCOMES.keys()) {
      function value(this: OutcomeChoice): never {
        const { name, text } = this.#stub.spec.site;
        throw new MockeryError(insteadOfJestName(key, name, text && `given(${text})`));
      }
      Object.defineProperty(this.prototype, key, { value, writable: true, configurable: true });
    }
  }

  /** The macro has seen it already: by now an ordinary stub would have replaced an earlier one. */
  once(): this {
    if (this.#stub.once) return this;
    throw new MockeryError('count' in this.#stub ? ONCE_OF_EXPECTATION : ONCE_APART);
  }

  returns(value: unknown): void {
    this.#choose({ kind: 'returns', value: asAnswer(value) });
  }

  resolves(value?: unknown): void {
    this.#choose({ kind: 'resolves', value: asAnswer(value) });
  }

  throws(value: unknown): void {
    this.#choose({ kind: 'throws', value });
  }

  rejects(value: unknown): void {
    this.#choose({ kind: 'rejects', value });
  }

  returnsInOrder(...values: unknown[]): void {
    this.#chooseInOrder('returns', values);
  }

  resolvesInOrder(...values: unknown[]): void {
    this.#chooseInOrder('resolves', values);
  }

  does(handler: unknown): void {
    if (typeof handler !== 'function') {
      throw new MockeryError(
        '.does takes a function. To answer with a value, write .returns(value).',
      );
    }
    const arity = this.#arity;
    if (arity !== undefined && !fitsArity(handler as Fn, arity)) {
      throw new MockeryError(
        `mock(${this.#stub.spec.site.name}, { arity: ${arity} }) was given a handler whose parameter count is ` +
          `${handler.length}. Declare ${arity} or none, or change the arity.`,
      );
    }
    this.#choose({ kind: 'does', handler: handler as Fn });
  }

  callsOriginal(): void {
    const { target, site } = this.#stub.spec;
    if (target.mock && !target.transport) throw noOriginal(site.name);
    this.#choose({ kind: 'original' });
  }

  #chooseInOrder(kind: 'returns' | 'resolves', values: unknown[]): void {
    if (this.#stub.once) throw new MockeryError(onceInOrder(`${kind}InOrder`));
    if (values.length === 0) {
      throw new MockeryError(
        `.${kind}InOrder needs at least one value. To rule a call out, write forbidCall(...).`,
      );
    }
    this.#choose({
      kind: 'inOrder',
      steps: values.map((value) => ({ kind, value: asAnswer(value) })),
      used: 0,
    });
  }

  #choose(outcome: Outcome): void {
    const stub = this.#stub;
    stub.spec.target.transport?.checkOutcome?.(outcome, stub.spec.site);
    stub.outcome = outcome;
  }
}

/** The error for asking a mock for its real function. */
export function noOriginal(name: string): MockeryError {
  return new MockeryError(
    `${name} belongs to a mock, so it has no original. Answer with .returns(...) or .does(...).`,
  );
}

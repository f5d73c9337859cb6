import type { Members } from '../foundation/builtins';
import {
  defineProperty,
  getOwnPropertyDescriptor,
  isReference,
  keys,
} from '../foundation/builtins';
import { MockeryError } from '../foundation/errors';
import type { Exports } from '../modules/exports';
import { describe } from '../report/load';
import { isModuleObject } from '../seams/members';
import { isMock } from '../values/identity';
import { callableMock, readMember, targetOfMock } from './mock-object';

/** What `mockModule` puts in a module's place: one mock, whose members are the exports. */
export class MockedModule {
  /** Something has loaded it. */
  isLoaded = false;
  /** Hears that it has more names. */
  onSupply: (() => void) | undefined = undefined;
  private readonly mock: Members;
  private hasNames: boolean;

  /** @param isWaiting Its values are still to be supplied. */
  constructor(
    readonly specifier: string,
    readonly at: string,
    private readonly known: Exports,
    private isWaiting: boolean,
  ) {
    const mock = (this.mock = callableMock(specifier, {}).fn as unknown as Members);
    const member = { enumerable: true, configurable: true, writable: true };
    for (const name of known.names)
      defineProperty(mock, name, { ...member, value: readMember(mock, name) });
    if (!known.hasOwnDefault) defineProperty(mock, 'default', { ...member, value: mock });
    defineProperty(mock, '__esModule', { value: true });
    this.hasNames = known.isComplete || known.names.size > 0;
  }

  supply(values: unknown): void {
    if (typeof values !== 'object' || values === null || 'then' in values)
      throw this.error('takes an object of exports, as in { LIMIT: 5 } or { default: value }.');
    const { names, isComplete, hasOwnDefault } = this.known;
    for (const key of keys(values)) {
      if (key === '__esModule') continue;
      if (isComplete && hasOwnDefault && !names.has(key)) {
        const hint = describe((report) => report.didYouMean(key, [...names]) ?? '');
        throw this.error(`supplies ${key}, which that module does not export. ${hint}`.trim());
      }
      const descriptor = getOwnPropertyDescriptor(values, key);
      defineProperty(this.mock, key, { ...descriptor, configurable: true });
      this.adopt(descriptor?.value);
      this.hasNames = true;
    }
    this.isWaiting = false;
    this.onSupply?.();
  }

  /** A mock that is supplied follows `silence` and `stubAll` of the module, as its other exports do. */
  private adopt(value: unknown): void {
    const target = isReference(value) && isMock(value) ? targetOfMock(value) : undefined;
    if (target && !target.memberOf) target.memberOf = targetOfMock(this.mock);
  }

  /** What `require` gives. Any name is an export of it. */
  exports(): Members {
    if (this.isWaiting) {
      throw this.error(
        'has no values yet, but an import that mockModule needs for values loads that module. ' +
          'Write the values in this file, or take them from a module that does not import it.',
      );
    }
    this.isLoaded = true;
    return this.mock;
  }

  names(): string[] {
    return keys(this.mock);
  }

  /** The exports by name, as a native ES module must list them. */
  listed(): Members {
    const all = this.exports();
    if (this.hasNames) return { ...all };
    throw this.error(
      'cannot read the names of its exports, and native ES modules need them. Supply each, as in ' +
        `mockModule('${this.specifier}', { connect: mockOf(), default: mockOf() }).`,
    );
  }

  /** Whether an object is a namespace that a loader made of this module. */
  isBehind(object: object): boolean {
    if (!this.isLoaded || !isModuleObject(object)) return false;
    const [own, other] = [this.names(), keys(object)];
    return (
      own.length === other.length &&
      own.every((key) => other.includes(key) && (object as Members)[key] === this.mock[key])
    );
  }

  error(complaint: string): MockeryError {
    return new MockeryError(`mockModule('${this.specifier}') ${complaint}`, [this.at]);
  }
}

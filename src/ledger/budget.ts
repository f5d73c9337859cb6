import { limits } from '../foundation/limits';
import { Copier, PastLimit } from '../values/copy';
import { kindOf } from '../values/kind';
import { Uncopied } from '../values/uncopied';

const SPENT = `came after this test had recorded ${limits.bytesPerTest / 2 ** 20} MiB of arguments`;

/** The memory that one owner's copies may still take. */
export class Budget {
  bytes: number = limits.bytesPerTest;

  /** Copies a value and pays for it. Past a limit, it gives an `Uncopied`. */
  copy(value: object, copier = new Copier()): unknown {
    try {
      if (this.bytes > 0 || kindOf(value) === 'instance') return copier.copy(value);
      copier.isSimple = false;
      return new Uncopied(value, SPENT);
    } catch (error) {
      copier.isSimple = false;
      const limit =
        error instanceof PastLimit ? error.limit : `could not be copied (${String(error)})`;
      return new Uncopied(value, limit);
    } finally {
      // A copy that fails is paid for too, which bounds the time that such calls can take.
      this.bytes -= copier.weight;
    }
  }
}

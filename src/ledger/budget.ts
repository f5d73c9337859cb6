import { limits } from '../foundation/limits';
import { Copier, limitOf } from '../values/copy';
import { kindOf } from '../values/kind';
import { takeSnapshots } from '../values/snapshots';
import { Uncopied } from '../values/uncopied';

const SPARE_BYTES = limits.bytesPerTest / 2;
const SPENT = `came after this test had recorded ${limits.bytesPerTest / 2 ** 20} MiB of arguments`;
const SPARE_SPENT = `came after this test had recorded ${SPARE_BYTES / 2 ** 20} MiB of instances and undeclared arguments`;

/** The memory that one owner's copies may still take. */
export class Budget {
  bytes: number = limits.bytesPerTest;
  /**
   * How much of that may go to snapshots and to undeclared arguments. Code passes a service or a
   * whole list along without a thought, and that must not crowd out the data that it means to pass.
   */
  spareBytes = SPARE_BYTES;

  /** Copies a value and pays for it. Past a limit, it gives an `Uncopied`. */
  copy(value: object, copier = new Copier(), spent = this.bytes > 0 ? undefined : SPENT): unknown {
    try {
      if (spent === undefined || kindOf(value) === 'instance') return copier.copy(value);
      copier.isSimple = false;
      return new Uncopied(value, spent);
    } catch (error) {
      copier.isSimple = false;
      copier.instances = undefined;
      return new Uncopied(value, limitOf(error));
    } finally {
      // A copy that fails is paid for too, which bounds the time that such calls can take.
      this.bytes -= copier.weight;
    }
  }

  /** Puts a copy in the place of one argument, and takes snapshots of the instances in it. */
  record(args: unknown[], index: number, copier: Copier, isUndeclared: boolean): void {
    args[index] = this.copy(args[index] as object, copier, isUndeclared ? this.noSpare : undefined);
    if (isUndeclared) this.spareBytes -= copier.weight;
    if (!copier.instances) return;
    const paid = copier.weight;
    takeSnapshots(args, copier, this.noSpare);
    this.bytes -= copier.weight - paid;
    this.spareBytes -= copier.weight - paid;
  }

  private get noSpare(): string | undefined {
    if (this.bytes <= 0) return SPENT;
    return this.spareBytes > 0 ? undefined : SPARE_SPENT;
  }
}

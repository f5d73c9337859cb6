// Every file shares this module, and checks with it that the earlier ones have left nothing.
import { setImmediate } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { first, nameOf, now } from './app/service';
import { find, limit, settings, Store, store, table } from './app/users';

// On the global object, since a file that mocks modules has this one loaded afresh.
const values: { file: string; ref: WeakRef<object> }[] = (globalThis.tracked ??= []);
const originals = (globalThis.originals ??= [Date.now, console.error]);
const thisFile = (): string => globalThis.__vitest_worker__.filepath.split('/').at(-1);

/** A value that must be collected when its file has ended. */
export function tracked<Value extends object = object>(value = {} as Value): Value {
  values.push({ file: thisFile(), ref: new WeakRef(value) });
  return value;
}

export function findsAllReal(): void {
  test('no value of an earlier file is on the heap', async () => {
    await setImmediate();
    globalThis.gc();
    const kept = values.filter(({ file, ref }) => file !== thisFile() && ref.deref());
    expect(kept.map(({ file }) => file)).toEqual([]);
  });

  test('all is real', () => {
    expect([first, find(2), limit(), settings.region]).toEqual(['real 1', 'real 2', 10, 'eu']);
    expect([store.load(), new Store().load()]).toEqual(['real', 'real']);
    expect([table('t').where(1), nameOf('a/b'), typeof now()]).toEqual(['real t 1', 'b', 'number']);
    expect([process.env.STAGE, 'matchMedia' in globalThis]).toEqual([undefined, false]);
    // A file that names a member of a global has it swapped from the start.
    if (thisFile() !== 'packages.test.ts') expect([Date.now, console.error]).toEqual(originals);
    expect(Object.keys(store)).toEqual([]);
  });
}

import { isAbsolute } from 'node:path';
import { MockedModule } from '../doubles/mocked-module';
import { isReference } from '../foundation/builtins';
import { MockeryError } from '../foundation/errors';
import type { Target } from '../ledger/target';
import type { Resolving } from '../modules/exports';
import { exportsOf, settle } from '../modules/exports';
import { addMockedModule, mockedModules } from '../modules/mocked';
import { findOwner } from '../ownership/current';
import { afterImports, keepCallsOfLoading } from '../ownership/imports';
import type { Owner } from '../ownership/owner';
import { runner } from '../ownership/runner';
import type { Origin } from '../runners/loaders/choice';
import { loaderOf, pathOf } from '../runners/loaders/choice';
import type { Loader } from '../runners/loaders/loader';
import { usesFunction } from '../reach/named-functions';
import { describe } from '../report/load';
import { warnOnce } from '../report/warn';
import { loadedFiles } from '../seams/files';
import type { SeamedFile } from '../seams/protocol';

/** Where a hoisted line stands. */
interface Place extends Origin {
  readonly at: string;
}

function start(verb: string, place: Place): [Owner, Loader] {
  const { at } = place;
  const loader = loaderOf(place);
  if (typeof loader === 'string') throw new MockeryError(`${verb} ${loader}`, [at]);
  const owner = findOwner();
  if (!owner?.isFile) {
    throw new MockeryError(
      `${verb} lasts for a test file, but none is loading. ` +
        (runner.advice?.includes('setupFilesAfterEnv')
          ? 'If this is in setupFiles, move it to setupFilesAfterEnv.'
          : 'Put it at the top level of the test file.'),
      [at],
    );
  }
  loader.keepApart?.(owner);
  return [owner, loader];
}

/** Goes ahead of every import, so that those which a block mentions are the file's own too. */
export function startLoading(place: Place, verb: string): void {
  start(verb, place);
}

/** A target that loading never called may have been called by a module that loaded before the block. */
function warnIfTooLate(targets: Target[], earlier: SeamedFile[], file: Owner, { at }: Place): void {
  for (const target of targets) {
    if (target.mock || file.ledger.historyOf(target).calls.length > 0) continue;
    const user = earlier.find((each) => usesFunction(each, target.fn));
    if (user)
      warnOnce(`${at} ${user.name}`, () =>
        describe((report) => report.loadedTooEarly(target.name, user.name, at)),
      );
  }
}

/** What `beforeImports(block)` expands to. An ES module awaits it. */
export function beforeImports(place: Place, block: unknown): Promise<void> | undefined {
  const [owner, loader] = start('beforeImports', place);
  if (typeof block !== 'function') {
    const example = 'beforeImports(() => { given(connect(any)).returns(db); })';
    throw new MockeryError(`beforeImports takes a function, as in ${example}.`, [place.at]);
  }
  const end = keepCallsOfLoading(owner);
  const earlier = loadedFiles().filter(
    ({ name }) => name !== pathOf(place) && loader.hasLoaded(name),
  );
  const finish = (): void => {
    const targets = end();
    afterImports(owner, () => warnIfTooLate(targets, earlier, owner, place));
  };
  const result = (block as () => unknown)();
  if (!isReference(result) || typeof result.then !== 'function') return void finish();
  if (typeof place.from !== 'string') return Promise.resolve<unknown>(result).then(finish);
  throw new MockeryError(
    'This file runs as CommonJS, whose imports cannot wait, but beforeImports gave a promise. ' +
      'Move what it awaits into beforeAll, or run the file as an ES module.',
    [place.at],
  );
}

/** A name that is neither installed nor loaded may be a slip, which leaves the real module in place. */
function warnIfUnused(mocked: MockedModule): undefined {
  if (mocked.isLoaded) return;
  const { message } = mocked.error('names a module that is not installed, and nothing loaded it.');
  warnOnce(mocked.at, () => `Mockery: ${message} Check its spelling, at ${mocked.at}.`);
}

function* replace(place: Place, specifier: string, isWaiting: boolean): Resolving<void> {
  const [owner, loader] = start('mockModule', place);
  const file = yield loader.resolve(specifier, pathOf(place));
  const mocked = new MockedModule(specifier, place.at, yield* exportsOf(file, loader), isWaiting);
  if (file === undefined && (specifier.startsWith('.') || isAbsolute(specifier)))
    throw mocked.error('names no file. Write the path as an import in this file would.');
  if (file === undefined) owner.finishers.push(() => warnIfUnused(mocked));
  const id = file ?? specifier;
  // What a set-up file has loaded would go on using the real module, or that file's mock of it.
  if (mockedModules().get(id)?.isLoaded || loader.hasLoaded(id)) loader.forgetModules();
  addMockedModule(owner, id, mocked);
  loader.replace(mocked, file);
}

/** The first half of `mockModule(specifier, values)`. An ES module awaits it. */
export function mockModule(
  place: Place,
  specifier: unknown,
  hasValues: boolean,
): Promise<void> | undefined {
  if (typeof specifier === 'string' && specifier !== '')
    return settle(replace(place, specifier, hasValues));
  throw new MockeryError(
    "mockModule takes the module's path or name as a string, as in mockModule('electron').",
    [place.at],
  );
}

/** The second half, which follows the imports that the values mention. */
export function supplyModule({ at }: Place, values: unknown): void {
  const mocked = [...mockedModules().values()].find((each) => each.at === at);
  if (mocked) return mocked.supply(values);
  throw new MockeryError('Two lines mock this module. Supply all of its values in one.', [at]);
}

/** The error to throw for an import that failed. One about a mocked module's exports gets its fix. */
export function importFailure(error: unknown): unknown {
  const message = isReference(error) ? String(error.message) : '';
  const [, from, name] =
    /module '(.+)' does not provide an export named '(.+)'/.exec(message) ?? [];
  const stem = (specifier = ''): string =>
    specifier.replace(/^(?:\.+\/.*?)([^/]+?)(?:\.\w+)?$/, '$1');
  const mocked = [...mockedModules().values()].find(
    ({ specifier }) => stem(specifier) === stem(from),
  );
  return (
    mocked?.error(
      `has no export named ${name}, and native ES modules need each name. Supply it, as in ` +
        `mockModule('${mocked.specifier}', { ${name}: mockOf() }). (${message})`,
    ) ?? error
  );
}

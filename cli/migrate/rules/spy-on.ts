// `jest.spyOn(object, 'key')` goes, since `object.key` can be stubbed and checked as it is.

import type { NodePath } from '@babel/core';
import { inline, isAlias, isCopyOf, isName, isOnlyOperatedOn, variableOf } from '../source/aliases';
import { isPerTest } from '../source/blocks';
import { afterOnce, cannotCarryOver, carryOver, outlivesItsTest } from '../source/carry-over';
import { answerOf, chainFrom, everyCall, isHandler, undoingOf, type Chain } from '../source/chains';
import { capitalised } from '../source/names';
import { followsCode, isDiscarded } from '../source/running';
import type { Site } from '../source/site';
import { statementOf, topLevelOf } from '../source/statements';
import {
  argumentsOf,
  bindingOf,
  child,
  meansSameAt,
  originOf,
  printed,
  rootOf,
  stringOf,
} from '../source/syntax';
import {
  comesBefore,
  mayBeSilenced,
  memberText,
  moduleOf,
  needsReplacing,
  passesOn,
  replacing,
  sitesLike,
  spyOf,
} from '../source/targets';
import { staysWithModule, stubbed, stubLines } from '../source/targets';
import type { Rule, TestFile } from '../source/test-file';

/** What makes our history of a function start where the spy's did. */
function startOfHistory(site: Site, file: TestFile): string[] {
  const like = sitesLike(site, file);
  const isAgain = like.some(
    (each) => each !== site && each.kind === 'spy' && comesBefore(each, site, file),
  );
  if (isAgain || moduleOf(site, file) || !like.some(({ kind }) => kind === 'check')) return [];
  if (site.answer ? needsReplacing(site, file) : passesOn(site, file)) return [];
  const call = (verb: string): string => `${file.names.api(verb)}(${memberText(site.path, file)})`;
  const [object] = argumentsOf(site.path) as [NodePath];
  const isBoundEarly =
    (originOf(object)?.keys.length ?? 2) < 2 ||
    (object.isIdentifier() && !bindingOf(rootOf(object)));
  const isWatched = site.answer !== undefined || site.hasOnce;
  return [
    ...(isBoundEarly || isWatched ? [] : [call('spy')]),
    ...(followsCode(site.path, file) ? [call('clearCalls')] : []),
  ];
}

const realNames = new WeakMap<Site, string>();

/** The lines that put a double in the place of one of Node's functions, and have it call the real one. */
function passingOn(site: Site, file: TestFile): () => string[] {
  const { edits, names } = file;
  const spies = sitesLike(site, file).filter(({ kind }) => kind === 'spy');
  const isAgain = spies.some((each) => each !== site && comesBefore(each, site, file));
  if (!passesOn(site, file) || isAgain) return () => [];
  const first = spies[0] as Site;
  const name = (): string => memberText(site.path, file);
  let real = realNames.get(first);
  if (!real) {
    real = names.fresh(`real${capitalised(stringOf(argumentsOf(site.path)[1]) ?? 'function')}`);
    realNames.set(first, real);
    edits.add('before', topLevelOf(first.path), () => [`const ${real} = ${name()}`]);
    edits.separate(topLevelOf(first.path));
  }
  const stubs = [false, true].map(
    (isLoose) => () => `${everyCall(name, file)(isLoose)}.does(${real})`,
  );
  return () => [replacing(name(), file), file.typed(child(site.path, 'callee'), stubs)];
}

/** A copy from before the spy was the real function. To us it is the same target, so its calls must say so. */
function keepOriginals({ path }: Site, file: TestFile): void {
  const { isReal } = stubbed(path, file);
  // A copy that is only given back as a handler is not named any more.
  for (const binding of Object.values(path.scope.getAllBindings())) {
    const uses = binding.referencePaths;
    const isGivenBack = uses.length > 0 && uses.every((use) => isHandler(use) && isReal?.(use));
    if (isGivenBack && isCopyOf(binding, path, file)) file.edits.removeDeclarator(binding.path);
  }
  for (const call of file.calls) {
    const binding = bindingOf(child(call, 'callee'));
    if (!binding || !isCopyOf(binding, path, file) || file.claimed.has(call.node)) continue;
    file.claim(call);
    file.edits.replace(
      call.node,
      () => `${file.names.api('callOriginal')}(${file.edits.text(call)})`,
    );
  }
}

function mustStay(site: Site, { whole }: Chain, file: TestFile): string | undefined {
  const variable = variableOf(whole);
  if (variable && !isOnlyOperatedOn(variable, file))
    return `${variable.identifier.name} is handed on, and what is done with it cannot be seen`;
  const like = sitesLike(site, file);
  if (passesOn(site, file)) {
    const spies = like.filter(({ kind }) => kind === 'spy');
    const isCovered = (each: Site): boolean =>
      each.undoes
        ? each.undoes !== 'reset'
        : spies.some((spy) => spy === each || comesBefore(spy, each, file));
    if (
      !like.every(isCovered) ||
      (mayBeSilenced(site, file) && outlivesItsTest(site, file)) ||
      !meansSameAt(argumentsOf(site.path)[0] as NodePath, topLevelOf(site.path))
    )
      return "a package may call this function of Node's, and only the project's calls would be seen";
  }
  const { blocks, context } = file;
  const isForSuite =
    site.answer && spyOf(site, file) && !blocks.placesOf(site.path).some(isPerTest);
  const restoresAll = (each: Site): boolean =>
    each.undoes === 'restore' &&
    !each.subject &&
    blocks.placesOf(each.path).some(({ kind }) => kind.endsWith('Each')) &&
    comesBefore(site, each, file);
  if (
    isForSuite &&
    (context.settings.betweenTests.includes('restore') || file.sites.some(restoresAll))
  )
    return 'it is made for a whole suite, but restored between tests';
  return staysWithModule(site, file) ?? cannotCarryOver(site, file);
}

function refusal(path: NodePath, { whole, links }: Chain, file: TestFile): string | undefined {
  const [object, key] = argumentsOf(path);
  if (!object || !key || !isName(object) || (stringOf(key) === undefined && !isName(key)))
    return 'its object is made by a call, which would have to run again. Keep the object in a variable';
  if (links.some(undoingOf)) return 'it is cleared in the line that makes it';
  const variable = variableOf(whole);
  if (variable && !isAlias(variable, file))
    return `${variable.identifier.name} does not name one function wherever it is used`;
  return variable || isDiscarded(whole, file) ? undefined : 'the spy is used as a value';
}

export const spyOn: Rule = (file) =>
  file.claimCalls('spyOn').map((path) => {
    const chain = chainFrom(path);
    const { outcomes, whole } = chain;
    const [object, member] = argumentsOf(path);
    for (const link of chain.links) file.claim(link);
    const key = file.doubles.made(chain.last);
    file.doubles.join(key, `.${stringOf(member) ?? printed(member)}`);
    const site: Site = {
      kind: 'spy',
      path,
      key,
      subject: object && member && path,
      answer: object && answerOf(outcomes, stubbed(path, file), file),
      hasOnce: outcomes.some(({ isOnce }) => isOnce),
      stays: refusal(path, chain, file),
      mustStay: () => mustStay(site, chain, file),
      rewrite() {
        const variable = variableOf(whole);
        if (variable) inline(variable, () => memberText(path, file), file);
        const passing = passingOn(site, file);
        file.edits.rewrite(whole, () => [
          ...passing(),
          ...afterOnce(site, file),
          ...stubLines(site, outcomes, statementOf(whole), file),
          ...startOfHistory(site, file),
        ]);
        carryOver(site, file);
        if (!needsReplacing(site, file)) keepOriginals(site, file);
      },
    };
    return site;
  });

// The function that a site is about: how it is written, and what else is done to it.

import { types as t, type NodePath } from '@babel/core';
import { isBuiltin } from 'node:module';
import { identityOf } from './aliases';
import { isWithin, type Block } from './blocks';
import { everyCall, isSilent, stubLine, type Outcome, type Stubbed } from './chains';
import { hooksBefore } from './running';
import type { Site } from './site';
import { argumentsOf, bindingOf, child, importedFrom, isMember, keyOf, originOf } from './syntax';
import { rootOf, runnerMethod, startOf, stringOf, unwrap } from './syntax';
import type { TestFile } from './test-file';

export const NO_NAME = 'the function has no name here that a written call could use';

export const isNamed = (path: NodePath): boolean =>
  unwrap(path).isIdentifier() || isMember(unwrap(path));

/** `object.key`, from the first two arguments of `spyOn` or `replaceProperty`. */
export function memberText(call: NodePath, file: TestFile): string {
  const [object, key] = argumentsOf(call) as [NodePath, NodePath];
  const [bare, name] = [unwrap(object), stringOf(key)];
  const on = (holder: string): string =>
    name === undefined ? `${holder}[${file.edits.text(key)}]` : file.member(holder, name);
  const plain = (): string =>
    bare.isAwaitExpression() ? `(${file.edits.text(bare)})` : file.edits.text(bare);
  if (bare === object) return on(plain());
  const cast = object.isParenthesizedExpression() ? child(object, 'expression') : object;
  // Brackets reach a private member with no cast.
  return file.typed(
    object,
    [
      () => on(plain()),
      () => `${plain()}[${file.edits.text(unwrap(key))}]`,
      () => on(`(${file.edits.text(cast)})`),
    ],
    { isLoose: true },
  );
}

export function nameOf(subject: NodePath, file: TestFile): string {
  const bare = unwrap(subject);
  return runnerMethod(bare) ? memberText(bare, file) : file.edits.text(bare);
}

/** A class's name starts with a capital, and code calls it with `new`. */
export const mayBeClass = (subject: NodePath, file: TestFile): boolean =>
  /(?:^|\.)[A-Z][\w$]*(?:@\d+)?$/.test(identityOf(subject, file)) ||
  /^[A-Z][\w$]*$/.test(file.source.slice(startOf(unwrap(subject)), unwrap(subject).node.end ?? 0));

/** Whether a cast or an annotation kept the compiler from checking what is done to a function. */
export function isUnchecked(subject: NodePath, file: TestFile): boolean {
  const declared = bindingOf(rootOf(subject))?.path;
  const texts = [subject, ...(declared?.isVariableDeclarator() ? [declared] : [])].map(({ node }) =>
    file.source.slice(node.start ?? 0, node.end ?? 0),
  );
  return texts.some((text) =>
    /(?:\bas|:) (?:any\b|(?:jest\.)?(?:Mock|Spy)\w*\b(?!<typeof))/.test(text),
  );
}

export function stubbed(subject: NodePath, file: TestFile): Stubbed {
  const bare = unwrap(subject);
  const holder = runnerMethod(bare)
    ? argumentsOf(bare)[0]
    : isMember(bare) && child(bare, 'object');
  const isReceiver = holder && !(isMember(holder) && keyOf(holder) === 'prototype');
  return {
    head: everyCall(() => nameOf(subject, file), file),
    receiver: isReceiver ? () => file.edits.text(holder) : undefined,
    isReal(handler) {
      const own = identityOf(subject, file);
      // One of Node's functions is replaced by a double, so a copy of it is another target.
      return identityOf(handler, file) === own && !isBuiltin(own.replace(/#.*/, ''));
    },
    isLoose: isUnchecked(subject, file),
  };
}

const identities = new WeakMap<Site, string>();

function identity(site: Site, file: TestFile): string | undefined {
  if (site.subject && !identities.has(site)) identities.set(site, identityOf(site.subject, file));
  return identities.get(site);
}

/** The sites that are surely about the same function as this one, in the order of the source. */
export const sitesLike = (site: Site, file: TestFile): Site[] =>
  file
    .groupOf(site)
    .filter((each) => each.subject && identity(each, file) === identity(site, file));

/** The module site that stands in for the module that a function comes from. */
export function moduleOf({ subject }: Site, file: TestFile): Site | undefined {
  const module = subject && /^(.*)#/.exec(identityOf(subject, file))?.[1];
  const isSame = (site: Site): boolean => site.module?.replace(/^node:/, '') === module;
  return module === undefined ? undefined : file.sites.find(isSame);
}

/** The `spyOn` of a real function that a site is about. */
export function spyOf(site: Site, file: TestFile): Site | undefined {
  const spy = sitesLike(site, file).find(({ kind }) => kind === 'spy');
  const module = moduleOf(site, file);
  const isMock =
    module && (module.mocksAll || file.groupOf(site).some(({ kind }) => kind === 'fn'));
  return isMock ? undefined : spy;
}

/**
 * Whether a spy is on one of Node's own modules, where a package may meet it. Our stubs answer the
 * project's calls alone, so the member itself must be replaced.
 */
export function needsReplacing(site: Site, file: TestFile): boolean {
  const spy = spyOf(site, file);
  const object = spy?.subject && unwrap(argumentsOf(spy.subject)[0] as NodePath);
  const origin = object && originOf(object);
  if (!origin || !isBuiltin(origin.module) || moduleOf(site, file)) return false;
  // A namespace is the file's own copy, which no package sees.
  const binding = bindingOf(object);
  if (importedFrom(binding) !== undefined && t.isImportNamespaceSpecifier(binding?.path.node))
    return false;
  return file.context.modules.loadsPackages(file.path);
}

/** Whether such a spy mostly lets the real function run, but must answer or count a package's calls too. */
export function passesOn(site: Site, file: TestFile): boolean {
  const like = sitesLike(site, file);
  return (
    !like.some(({ answer }) => answer) &&
    like.some((each) => each.hasOnce || each.isConditional || each.isUpperBound) &&
    needsReplacing(site, file)
  );
}

/** Whether a reset may have switched a function off, where it would else be real. */
export function mayBeSilenced(site: Site, file: TestFile): boolean {
  const { resetSilences, betweenTests } = file.context.settings;
  const resets = (each: Site): boolean =>
    each.undoes === 'reset' && (!each.subject || file.groupOf(site).includes(each));
  return resetSilences && (betweenTests.includes('reset') || file.sites.some(resets));
}

/** Whether one site has run, in the same test or a suite around it, by the time that another does. */
export function comesBefore(first: Site, second: Site, file: TestFile): boolean {
  const covers = (own: Block, at: NodePath, other: Block, otherAt: NodePath): boolean => {
    if (own === other)
      return at === otherAt
        ? startOf(first.path) < startOf(second.path)
        : startOf(at) < startOf(otherAt);
    if (own.kind === 'suite' || own.kind === 'beforeAll')
      return isWithin(other, own.kind === 'suite' ? own : own.parent);
    if (other.kind === 'afterEach') return own.kind !== 'afterAll' && isWithin(own, other.parent);
    return hooksBefore(other, file).includes(own);
  };
  const later = file.blocks.usesOf(second.path);
  return file.blocks
    .usesOf(first.path)
    .some((own) => later.some((other) => covers(own.block, own.at, other.block, other.at)));
}

/** The line that puts a double in the place of a member of one of Node's modules. */
export function replacing(name: string, { names }: TestFile): string {
  return `${names.api('override')}(${name}, ${names.api('spyOf')}())`;
}

/** The statements for a chain of outcomes on a function that has a name. */
export function stubLines(
  site: Site,
  outcomes: Outcome[],
  place: NodePath,
  file: TestFile,
): string[] {
  const subject = site.subject as NodePath;
  const name = (): string => nameOf(subject, file);
  const like = sitesLike(site, file);
  const earlier = like.filter((each) => each !== site && comesBefore(each, site, file));
  const replaces =
    site.answer && needsReplacing(site, file) && !earlier.some(({ answer }) => answer);
  // `silence` gives way to every stub, and leaves a class's constructor real.
  const isOnlySilenced =
    file.groupOf(site).every(({ answer }) => answer?.isSilent ?? true) &&
    !(spyOf(site, file) && earlier.some(({ hasOnce }) => hasOnce)) &&
    !mayBeClass(subject, file);
  const lines = outcomes.flatMap((outcome) => {
    if (!isSilent(outcome) || !isOnlySilenced)
      return stubLine(outcome, stubbed(subject, file), place.node, file);
    return replaces ? [] : `${file.names.api('silence')}(${name()})`;
  });
  return replaces ? [replacing(name(), file), ...lines] : lines;
}

/** Why a site must stay with the module that its function comes from. */
export const staysWithModule = (site: Site, file: TestFile): string | undefined =>
  moduleOf(site, file)?.stays && "the runner's mock of its module stays";

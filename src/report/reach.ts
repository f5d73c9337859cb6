// Why calls of a target could go unseen, and what to do about it.

import { isBuiltin } from 'node:module';
import type { Site } from '../ledger/site';
import type { Subject } from '../ledger/spec';
import type { BlindSpot } from '../reach/blind-spot';
import { indent, paragraphs, place, withPlace } from './text';

/** A subject, with the import specifier behind its name. */
type Named = Subject & { readonly source: string | undefined };

export function unwatched({ site: { name } }: Subject): string {
  return paragraphs(
    `Nothing was recording the calls of ${name}, so this assertion cannot be judged.`,
    `Call spy(${name}) first, before the code that may call it runs.`,
  );
}

function unreachable({ site, source }: Named, hasPlugin: boolean): string {
  const { name } = site;
  const dot = name.lastIndexOf('.');
  const marked =
    dot < 0 ? `mockable(${name})(...)` : `mockable(${name.slice(0, dot)})${name.slice(dot)}(...)`;
  const isForeign = source !== undefined && (isBuiltin(source) || /^[@\w]/.test(source));
  const fixes = [
    hasPlugin
      ? "Check that the file that calls it is loaded, lies within the plugin's include and exclude, and has no /* mockery-ignore */."
      : "Add 'mockery/babel' to the plugins in your Babel config.",
    `Or mark the call in the code under test: ${marked}.`,
    isForeign
      ? "If only a package calls it, stub that package's function instead."
      : `If it is passed in as a value, pass proxyOf(${name}) or a mockOf() instead.`,
  ];
  return paragraphs(
    `No seam reaches ${name}, so its calls can be neither answered nor seen:`,
    indent(withPlace(site)),
    fixes.map((fix) => `- ${fix}`).join('\n'),
  );
}

function handedOver({ site }: Subject, at: string): string {
  return paragraphs(
    `${site.name} may be called where no seam sees it, so this line cannot be relied on:`,
    indent(withPlace(site)),
    `At ${place(at)} it is handed to code that has no seams, or used where none can go. There, do one of these:`,
    [
      '- Wrap the function, or its module, in mockable(...).',
      '- Call it from a function of your own, as in (...args) => fn(...args).',
    ].join('\n'),
  );
}

function unattributed({ site }: Subject): string {
  return paragraphs(
    `${site.name} cannot be told from the other members that give the same function, so this line cannot be relied on:`,
    indent(withPlace(site)),
    'That function was called apart from its object. Call it as a member, or give the member a function of its own.',
  );
}

function copied({ site }: Subject): string {
  const key = site.name.slice(site.name.lastIndexOf('.') + 1);
  return paragraphs(
    `The code called an object's own copy of ${site.name}, which a package made, so this line cannot be relied on:`,
    indent(withPlace(site)),
    `Name the object that the code calls, as in client.${key}.`,
  );
}

function displaced({ site: { name } }: Subject): string {
  return paragraphs(
    `For part of this test a mock of the runner's took the place of ${name}, and its calls with it, so this assertion cannot be judged.`,
    `Assert before that mock is restored, or write mock(${name}) in its place.`,
  );
}

function watchedLate({ site: { name } }: Subject): string {
  return paragraphs(
    `The calls of ${name} have been recorded only since its name was bound, and no code has run since, so this assertion cannot be judged.`,
    'Make the object first and run the code under test afterwards, or pass that code a mockOf(). ' +
      'For a method, assert on its class: Class.prototype.method.',
  );
}

export function blindSpot(subject: Named, spot: BlindSpot): string {
  switch (spot.kind) {
    case 'no seam':
      return unreachable(subject, spot.hasPlugin);
    case 'handed over':
      return handedOver(subject, spot.at);
    case 'unattributed':
      return unattributed(subject);
    case 'copied':
      return copied(subject);
    case 'displaced':
      return displaced(subject);
    case 'watched late':
      return watchedLate(subject);
  }
}

export function unseenArguments(name: string): string {
  return paragraphs(
    `${name} ran where only its own seam could see the call, and that seam cannot see the arguments of an ` +
      'arrow function that has a default or destructures a parameter, and also uses `super` or `arguments` or has a computed key.',
    'Give it plain parameters, or write it with the function keyword.',
  );
}

export function replacedExport(site: Site, at: string): string {
  return paragraphs(
    `${site.name} was given another function at ${place(at)}, and this line is about the old one:`,
    indent(withPlace(site)),
    'Move the line to after that assignment, or stub the code that makes it.',
  );
}

export function loadedTooEarly(name: string, file: string, at: string): string {
  return paragraphs(
    `Mockery: ${place(file)} uses ${name}, and had loaded before the beforeImports at ${place(at)} ran. ` +
      'Any call that it made as it loaded was neither answered nor seen.',
    'A set-up file loaded it, or an import that the block mentions. Move the block to the top of that ' +
      'set-up file, or mention only modules that do not load it.',
  );
}

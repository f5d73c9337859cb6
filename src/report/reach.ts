// Why calls of a target could go unseen, and what to do about it.

import { isBuiltin } from 'node:module';
import type { Site } from '../ledger/site';
import type { Subject } from '../ledger/spec';
import { indent, paragraphs, place, withPlace } from './text';

export function unwatched({ site: { name } }: Subject): string {
  return paragraphs(
    `Nothing was recording the calls of ${name}, so this assertion cannot be judged.`,
    `Call spy(${name}) first, before the code that may call it runs.`,
  );
}

export function unreachable(
  { site, source }: Subject & { source: string | undefined },
  hasPlugin: boolean,
): string {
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

export function handedOn({ site }: Subject, at: string): string {
  return paragraphs(
    `${site.name} may be called where no seam sees it, so this line cannot be relied on:`,
    indent(withPlace(site)),
    `At ${place(at)} it is handed on as a value, or called in a way that takes no seam. There, do one of these:`,
    [
      '- Wrap the function, or its module, in mockable(...).',
      '- Call it from a function of your own, as in (...args) => fn(...args).',
    ].join('\n'),
  );
}

export function unseenArguments(name: string): string {
  return paragraphs(
    `${name} ran where only its own seam could see the call, and that seam cannot see the arguments of an ` +
      'inner arrow function that has a default or destructures a parameter.',
    'Give it plain parameters, write it with the function keyword, or move it to the top level of its file.',
  );
}

export function replacedExport(site: Site, at: string): string {
  return paragraphs(
    `${site.name} was given another function at ${place(at)}, and this line is about the old one:`,
    indent(withPlace(site)),
    'Move the line to after that assignment, or stub the code that makes it.',
  );
}

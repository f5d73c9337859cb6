// The commands in package.json's scripts.

import type { Project } from './project';

/** A word of a command without its quotes, and where it ends in the script. */
interface Word {
  text: string;
  end: number;
}

/** One command of a script: `tsc && jest` has two. */
export interface ScriptCommand {
  script: string;
  words: Word[];
}

const WORD_OR_SEPARATOR = /(?:"[^"]*"|'[^']*'|[^\s"';&|()])+|[;&|()]+/g;

/** The commands of every script, those of `test` first. */
export function commandsOf({ manifest }: Project): ScriptCommand[] {
  return Object.entries({ test: '', ...manifest.scripts }).flatMap(([script, line]) => {
    const commands: ScriptCommand[] = [{ script, words: [] }];
    for (const { 0: text, index } of String(line).matchAll(WORD_OR_SEPARATOR)) {
      const word = { text: text.replace(/"([^"]*)"|'([^']*)'/g, '$1$2'), end: index + text.length };
      if (/^[;&|()]/.test(text)) commands.push({ script, words: [] });
      else commands.at(-1)?.words.push(word);
    }
    return commands;
  });
}

/** A command from the word that names a program, also by its path, or undefined if none does. */
export function startingAt(command: ScriptCommand, program: string): ScriptCommand | undefined {
  const name = new RegExp(`(^|(\\.?bin|${program})/)_?${program}(\\.[cm]?js|\\.exe)?$`);
  const index = command.words.findIndex(({ text }) => name.test(text));
  return index < 0 ? undefined : { ...command, words: command.words.slice(index) };
}

/** What a command passes for an option, as `--config x` or `--config=x`. */
export function valuesOf({ words }: ScriptCommand, ...flags: string[]): string[] {
  return words.flatMap(({ text }, index) => {
    if (flags.includes(text)) return words[index + 1]?.text ?? [];
    const flag = flags.find((each) => text.startsWith(`${each}=`));
    return flag ? text.slice(flag.length + 1) : [];
  });
}

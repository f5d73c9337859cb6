// What init is going to do. Nothing is written until the whole plan is made.

import { isUtf8 } from 'node:buffer';
import { accessSync, constants, existsSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import type { Project } from '../project/project';
import { ConfigFile } from './editing/config-file';
import { Unsafe } from './editing/unsafe';

interface Change {
  path: string;
  /** Undefined for a new file. */
  before: string | undefined;
  after: string;
  /** Latin-1 gives each byte back as it came, so it serves any code page. */
  encoding: 'utf8' | 'latin1';
}

const BOM = '\uFEFF';

export class Plan {
  /** What the user must do before the set-up works. */
  readonly todos = new Set<string>();
  private files = new Map<string, Change>();

  constructor(readonly project: Project) {}

  get changes(): Change[] {
    return [...this.files.values()].filter(({ before, after }) => before !== after);
  }

  create(path: string, text: string): void {
    if (this.files.has(path)) return;
    this.checkWritable(dirname(path));
    this.files.set(path, { path, before: undefined, after: text, encoding: 'utf8' });
  }

  /** A file's text, with the edits so far and with no byte-order mark. */
  read(path: string): string {
    return this.open(path).after.replace(/^\uFEFF/, '');
  }

  /** Gives a file a new text. A byte-order mark stays. */
  rewrite(path: string, text: string): void {
    if (text === this.read(path)) return;
    const file = this.open(path);
    if (file.before !== undefined) this.checkWritable(path);
    this.files.set(path, { ...file, after: (file.after.startsWith(BOM) ? BOM : '') + text });
  }

  /** Runs one step on a config. The next step sees its edits. */
  edit(path: string, step: (file: ConfigFile) => void): void {
    const file = new ConfigFile(path, this.read(path));
    step(file);
    // An edit that broke the syntax stops here.
    this.rewrite(path, new ConfigFile(path, file.toString()).toString());
  }

  /**
   * Runs a step for each of the configs in a file. They may share a constant, so each step reads the
   * file afresh. A file that is unsafe but `mentions` the name has been set up by hand.
   */
  editEach<Config>(
    path: string,
    name: string,
    configsIn: (file: ConfigFile) => Config[],
    step: (config: Config, file: ConfigFile) => void,
  ): void {
    const wasMentioned = this.mentions(path, name);
    try {
      for (let index = 0, count = 1; index < count; index++)
        this.edit(path, (file) => {
          const configs = configsIn(file);
          count = configs.length;
          if (index < count) step(configs[index] as Config, file);
        });
    } catch (error) {
      if (!(error instanceof Unsafe && wasMentioned)) throw error;
    }
  }

  /** Whether a file names a module outside its comments. */
  mentions(path: string, name: string): boolean {
    const text = this.read(path);
    if (!text.includes(name)) return false;
    if (/\.ya?ml$/.test(path)) return text.replace(/#.*/g, '').includes(name);
    return new ConfigFile(path, text).mentions(name);
  }

  /** Notes a project that a config names by its path. */
  leaveProject(project: string, config: string): void {
    this.todos.add(
      `The project ${JSON.stringify(project)} in ${config} has a config of its own. ` +
        `If you have not yet, run this in its package, or name that file with --config.`,
    );
  }

  /** Runs a config's steps. If one is unsafe, none is kept, and the user is told the lines to add. */
  attempt(path: string, byHand: string, steps: () => void): void {
    const before = new Map(this.files);
    try {
      steps();
    } catch (error) {
      if (!(error instanceof Unsafe)) throw error;
      this.files = before;
      this.todos.add(`${path} was left alone: ${error.message}. ${byHand}`);
    }
  }

  write(): void {
    for (const { path, after, encoding } of this.changes)
      writeFileSync(resolve(this.project.root, path), after, encoding);
  }

  private open(path: string): Change {
    const known = this.files.get(path);
    if (known) return known;
    const full = resolve(this.project.root, path);
    if (!existsSync(full)) throw new Unsafe('there is no such file');
    let bytes: Buffer;
    try {
      bytes = readFileSync(full);
    } catch (error) {
      throw new Unsafe(`it cannot be read (${(error as NodeJS.ErrnoException).code})`);
    }
    if (bytes.includes(0)) throw new Unsafe('it looks like UTF-16, and Node reads only UTF-8');
    const encoding = isUtf8(bytes) ? 'utf8' : 'latin1';
    const text = bytes.toString(encoding);
    return { path, before: text, after: text, encoding };
  }

  private checkWritable(path: string): void {
    try {
      accessSync(resolve(this.project.root, path), constants.W_OK);
    } catch {
      throw new Unsafe('it cannot be written');
    }
  }
}

/** Lines of code as they are shown in a message. */
export const shown = (...lines: string[]): string =>
  `\n\n${lines.map((line) => (line ? `  ${line}` : '')).join('\n')}`;

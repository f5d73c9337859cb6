// Runs test files with the project's runner, many at a time, and reads their verdicts.

import { spawn, type ChildProcess } from 'node:child_process';
import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { stripVTControlCharacters } from 'node:util';
import type { Command } from './command';

/** How one file's run ended. */
export interface Verdicts {
  tests: { name: string; status: string; message: string }[];
  /** What failed outside its tests. */
  failure: string | undefined;
}

/** The runner ended with no report. */
export interface Crash {
  output: string;
}

interface Report {
  testResults: {
    name: string;
    status: string;
    message?: string;
    assertionResults: { fullName: string; status: string; failureMessages?: string[] | null }[];
  }[];
}

/** Keeps a command line within what Windows takes. */
const BATCH_LENGTH = 24_000;

/** A deep stack would push the error's own words out of what is kept. */
const STACK_LINE = /^ +at .*\n/gm;

function readReport(path: string): Map<string, Verdicts> | undefined {
  const byFile = new Map<string, Verdicts>();
  try {
    for (const { name, status, message, assertionResults } of (
      JSON.parse(readFileSync(path, 'utf8')) as Report
    ).testResults) {
      const tests = assertionResults.map((test) => ({
        name: test.fullName.trim(),
        status: test.status,
        message: stripVTControlCharacters(test.failureMessages?.join('\n') ?? ''),
      }));
      const isOwn = status === 'failed' && !tests.some((test) => test.status === 'failed');
      // A file may be in several of the runner's projects.
      const known = byFile.get(resolve(name));
      const failure =
        known?.failure ?? (isOwn ? stripVTControlCharacters(message ?? '') : undefined);
      byFile.set(resolve(name), { tests: [...(known?.tests ?? []), ...tests], failure });
    }
  } catch {
    return undefined;
  }
  return byFile;
}

export class Runs {
  private readonly folder = mkdtempSync(join(tmpdir(), 'mockery-migrate-'));
  private readonly standIns = new Map<string, string>();
  private child: ChildProcess | undefined;
  /** How long the slowest run of the originals took, in milliseconds. */
  private slowest = 0;

  constructor(
    private readonly root: string,
    private readonly command: Command,
  ) {}

  /** Ends a run that is under way, and removes what was written for it. */
  close(): void {
    this.child?.kill();
    rmSync(this.folder, { recursive: true, force: true });
  }

  private standInOf(path: string): string {
    if (!this.standIns.has(path))
      this.standIns.set(path, join(this.folder, `${this.standIns.size}.txt`));
    return this.standIns.get(path) as string;
  }

  /** Whether any trial has read a file's new text. */
  hasRead(path: string): boolean {
    return existsSync(`${this.standInOf(path)}.read`);
  }

  /** Lists that are short enough for one command line. */
  static batches(paths: string[]): string[][] {
    const batches: string[][] = [];
    let length = Infinity;
    for (const path of paths) {
      if (length + path.length > BATCH_LENGTH) {
        batches.push([]);
        length = 0;
      }
      batches.at(-1)?.push(path);
      length += path.length + 3;
    }
    return batches;
  }

  /** @param texts What to run in the place of the files on disk. */
  async run(paths: string[], texts?: Map<string, string>): Promise<Map<string, Verdicts> | Crash> {
    const report = join(this.folder, 'report.json');
    rmSync(report, { force: true });
    const env: NodeJS.ProcessEnv = { ...process.env, ...this.command.env };
    if (texts) {
      const standIns = [...texts.keys()].map((path) => [path, this.standInOf(path)] as const);
      for (const [path, standIn] of standIns) writeFileSync(standIn, texts.get(path) ?? '');
      writeFileSync(
        (env['MOCKERY_OVERLAY'] = join(this.folder, 'overlay.json')),
        JSON.stringify(standIns),
      );
      const overlay = JSON.stringify(join(__dirname, 'migrate-overlay.js'));
      env['NODE_OPTIONS'] = `--require ${overlay} ${env['NODE_OPTIONS'] ?? ''}`;
    }
    const started = Date.now();
    const child = (this.child = spawn(process.execPath, [...this.command.args(report), ...paths], {
      cwd: this.root,
      env,
      stdio: ['ignore', 'ignore', 'pipe'],
      // A rewritten test may never end.
      ...(texts && { timeout: 120_000 + 10 * this.slowest }),
    }));
    let output = '';
    child.stderr
      .setEncoding('utf8')
      .on(
        'data',
        (text: string) => (output = (output + text).replace(STACK_LINE, '').slice(-4000)),
      );
    const ending = await new Promise<string>((done) => {
      child.on('error', ({ message }) => done(message));
      child.on('exit', (code, signal) =>
        setTimeout(done, 50, signal ? `It was ended by ${signal}.` : `Its exit code was ${code}.`),
      );
    });
    child.stderr.destroy();
    this.child = undefined;
    if (!texts) this.slowest = Math.max(this.slowest, Date.now() - started);
    const verdicts = existsSync(report) ? readReport(report) : undefined;
    return verdicts ?? { output: `${ending}\n${stripVTControlCharacters(output).trim()}`.trim() };
  }

  /** As `run`, but a batch that crashes is halved until the file that does it is alone. */
  async runApart(
    paths: string[],
    texts?: Map<string, string>,
    crash?: Crash,
  ): Promise<Map<string, Verdicts | Crash>> {
    const result = crash ?? (await this.run(paths, texts));
    if (result instanceof Map) return result;
    if (paths.length === 1) return new Map([[paths[0] as string, result]]);
    const half = paths.length >> 1;
    return new Map([
      ...(await this.runApart(paths.slice(0, half), texts)),
      ...(await this.runApart(paths.slice(half), texts)),
    ]);
  }
}

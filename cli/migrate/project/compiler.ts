// The project's TypeScript, run in memory over texts that are not on disk.

import { createRequire } from 'node:module';
import { dirname, join, resolve } from 'node:path';
import type * as TS from 'typescript';
import type { Project } from '../../project/project';

export interface Complaint {
  start: number;
  message: string;
}

const WITH_NO_CONFIG = { strict: true, target: 'es2022', module: 'preserve', jsx: 'preserve' };

/** The test files of one tsconfig. */
export class Compiler {
  private readonly parsed = new Map<string, TS.SourceFile | undefined>();
  private readonly options: TS.CompilerOptions;
  private readonly ambient: string[];
  private original: TS.Program | undefined;
  readonly files: string[] = [];

  constructor(
    private readonly ts: typeof TS,
    config: string | undefined,
  ) {
    const host = { ...ts.sys, onUnRecoverableConfigFileDiagnostic: () => undefined };
    const { options, fileNames = [] } = config
      ? (ts.getParsedCommandLineOfConfigFile(config, {}, host) ?? {})
      : (ts.convertCompilerOptionsFromJson(WITH_NO_CONFIG, '.') as {
          options: TS.CompilerOptions;
          fileNames?: string[];
        });
    this.options = {
      ...options,
      noEmit: true,
      skipLibCheck: true,
      composite: false,
      incremental: false,
    };
    this.ambient = fileNames.filter((name) => /\.d\.[cm]?ts$/.test(name));
  }

  private programOf(texts: ReadonlyMap<string, string>): TS.Program {
    const { ts, parsed } = this;
    const host = ts.createCompilerHost(this.options);
    const read = host.getSourceFile.bind(host);
    host.getSourceFile = (name, version) => {
      const text = texts.get(resolve(name));
      if (text !== undefined) return ts.createSourceFile(name, text, version);
      if (!parsed.has(name)) parsed.set(name, read(name, version));
      return parsed.get(name);
    };
    const files = texts.size > 0 ? [...texts.keys()] : this.files;
    return ts.createProgram([...this.ambient, ...files], this.options, host);
  }

  private errorsIn(program: TS.Program, path: string): (Complaint & { code: number })[] {
    const file = program.getSourceFile(path);
    return (file ? program.getSemanticDiagnostics(file) : []).map(
      ({ start = 0, code, messageText }) => ({
        start,
        code,
        message: this.ts.flattenDiagnosticMessageText(messageText, '\n').split('\n')[0] as string,
      }),
    );
  }

  /** For each text, the errors that its file on disk does not have. */
  newErrors(texts: ReadonlyMap<string, string>): Map<string, Complaint[]> {
    const program = this.programOf(texts);
    const entries = [...texts].map(([path, text]): [string, Complaint[]] => {
      const after = this.errorsIn(program, path);
      if (after.length === 0) return [path, []];
      const original = (this.original ??= this.programOf(new Map()));
      const before = this.errorsIn(original, path);
      const word = (source: string, at: number): string =>
        /^\w*/.exec(source.slice(at, at + 40))?.[0] ?? '';
      const source = original.getSourceFile(path)?.text ?? '';
      const known = new Set(before.map(({ code, start }) => `${code} ${word(source, start)}`));
      // Where the runner's globals have no types, nothing is said of one more use of them.
      const isUntyped = (code: number): boolean =>
        [2304, 2582, 2593].includes(code) && before.some((each) => each.code === code);
      return [
        path,
        after.filter(
          ({ code, start }) => !known.has(`${code} ${word(text, start)}`) && !isUntyped(code),
        ),
      ];
    });
    return new Map(entries);
  }

  /** Whether an expression of a file on disk has a type that no function has. */
  isData(path: string, start: number, end: number): boolean {
    const { ts } = this;
    const program = (this.original ??= this.programOf(new Map()));
    const file = program.getSourceFile(path);
    const find = (node: TS.Node): TS.Node | undefined => {
      if (node.pos > start || node.end < end) return undefined;
      return ts.forEachChild(node, find) ?? node;
    };
    const node = file && find(file);
    const type = node && program.getTypeChecker().getTypeAtLocation(node);
    const isOpen =
      ts.TypeFlags.Any |
      ts.TypeFlags.Unknown |
      ts.TypeFlags.TypeParameter |
      ts.TypeFlags.NonPrimitive;
    const parts = type?.isUnion() ? type.types : type ? [type] : undefined;
    return (
      parts?.every(
        (each) =>
          !(each.flags & isOpen) &&
          each.getCallSignatures().length === 0 &&
          each.symbol?.name !== 'Function',
      ) ?? false
    );
  }

  /** Whether the compiler finds Mockery's types from a file. Without them it has nothing to say. */
  findsMockery(path: string): boolean {
    const { resolvedModule } = this.ts.resolveModuleName(
      'mockery/macro',
      path,
      this.options,
      this.ts.sys,
    );
    return resolvedModule?.extension === this.ts.Extension.Dts;
  }
}

/** From version 7 on, the package has no compiler to call. Another copy may be at hand. */
function loadTypeScript({ root }: Project): typeof TS | undefined {
  for (const from of [join(root, 'package.json'), __filename]) {
    for (const name of ['typescript', '@typescript/typescript6']) {
      try {
        const ts = createRequire(from)(name) as Partial<typeof TS>;
        if (ts.createProgram) return ts;
      } catch {
        continue;
      }
    }
  }
  return undefined;
}

/** The compiler of each TypeScript file, if the project has one that can be called. */
export function compilersOf(project: Project, paths: string[]): Map<string, Compiler> {
  const [byFile, byConfig] = [
    new Map<string, Compiler>(),
    new Map<string | undefined, Compiler | undefined>(),
  ];
  const ts = paths.length > 0 ? loadTypeScript(project) : undefined;
  for (const path of paths) {
    const config = ts?.findConfigFile(dirname(path), (name) => ts.sys.fileExists(name));
    if (!ts) continue;
    if (!byConfig.has(config)) {
      const made = new Compiler(ts, config);
      byConfig.set(config, made.findsMockery(path) ? made : undefined);
    }
    const compiler = byConfig.get(config);
    compiler?.files.push(path);
    if (compiler) byFile.set(path, compiler);
  }
  return byFile;
}

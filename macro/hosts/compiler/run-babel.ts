// Runs our own Babel beside the project's compiler. It reads no config, and leaves all syntax as it is.

import type {
  BabelFile,
  ParseResult,
  ParserOptions,
  PluginItem,
  TransformOptions,
} from '@babel/core';
import * as babel from '@babel/core';
import { useBabel } from '../../babel-api';
import type { Compiled } from './source-maps';

type Syntax = NonNullable<ParserOptions['plugins']>;

/** A file as the user wrote it. */
export interface Written {
  readonly filename: string;
  readonly source: string;
  /** It ends up as an ES module. */
  readonly isModule: boolean;
}

/** What to do to one file. */
export interface Step {
  readonly filename: string;
  /** The code is a compiler's output, so it has no types whatever the file is called. */
  readonly isCompiled?: boolean;
  /** Runs before the plugins. */
  readonly before?: (file: BabelFile) => void;
  readonly plugins?: readonly PluginItem[];
  /** Runs after them. */
  readonly after?: (file: BabelFile) => void;
  /** Whether the file ends up as an ES module, if that is known. */
  readonly isModule?: boolean | undefined;
  /** Nothing composes maps afterwards. So the code keeps its lines, and a map that it names is followed. */
  readonly isOnlyStep?: boolean;
}

/** The syntaxes that a file may be in, the likeliest first. */
function syntaxesOf({ filename, isCompiled }: Step): Syntax[] {
  // In a .ts file, `<T>x` is a cast.
  const typed: Syntax = filename.endsWith('x') ? ['jsx', 'typescript'] : ['typescript'];
  const isTyped = !isCompiled && /\.[cm]?tsx?$/.test(filename);
  const languages: Syntax[] = isTyped ? [typed] : [['jsx'], ['jsx', 'flow']];
  // Only the older kind of decorator goes on a parameter, and only the newer one after `export`.
  return languages.flatMap((language): Syntax[] => [
    [...language, 'decorators-legacy'],
    [...language, 'decorators'],
  ]);
}

// TypeScript takes both in one class.
const TOLERATED = 'UnsupportedParameterDecorator';

function optionsOf(step: Step, syntax: Syntax): TransformOptions {
  const own = {
    pre(file: BabelFile): void {
      useBabel(babel);
      const [error] = ((file.ast as ParseResult).errors ?? []).filter(
        ({ reasonCode }) => reasonCode !== TOLERATED,
      );
      if (error) throw Object.assign(error, { code: 'BABEL_PARSE_ERROR' });
      step.before?.(file);
    },
    post(file: BabelFile): void {
      useBabel(babel);
      step.after?.(file);
    },
    visitor: {},
  };
  return {
    filename: step.filename,
    sourceFileName: step.filename,
    envName: 'test',
    caller: { name: 'mockery', supportsStaticESM: step.isModule },
    configFile: false,
    babelrc: false,
    browserslistConfigFile: false,
    compact: false,
    retainLines: step.isOnlyStep ?? false,
    sourceType: 'unambiguous',
    sourceMaps: true,
    inputSourceMap: (step.isOnlyStep ?? false) as never,
    plugins: [...(step.plugins ?? []), own],
    parserOpts: {
      plugins: [...syntax, 'decoratorAutoAccessors', 'deprecatedImportAssert'],
      errorRecovery: syntax.includes('decorators'),
      allowReturnOutsideFunction: true,
      allowNewTargetOutsideFunction: true,
      allowUndeclaredExports: true,
      createParenthesizedExpressions: !step.isCompiled,
    },
  };
}

/** Whether Babel could not read a file. */
export function isSyntaxError(error: unknown): boolean {
  return (error as { code?: unknown } | undefined)?.code === 'BABEL_PARSE_ERROR';
}

/** Applies a step to code. */
export function runBabel(code: string, step: Step): Compiled {
  let first: unknown;
  for (const syntax of syntaxesOf(step)) {
    try {
      const result = babel.transformSync(code, optionsOf(step, syntax));
      return { code: result?.code ?? '', map: result?.map as Compiled['map'] };
    } catch (error) {
      if (!isSyntaxError(error)) throw error;
      first ??= error;
    }
  }
  throw first;
}

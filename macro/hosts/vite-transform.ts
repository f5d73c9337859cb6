import type { ParserOptions, TransformOptions } from '@babel/core';
import { transformSync } from '@babel/core';

/** What Vite's `transform` hook gives. */
export interface Transformed {
  readonly code: string;
  readonly map: string;
}

type Syntax = NonNullable<ParserOptions['plugins']>;

function syntaxOf(filename: string): Syntax {
  // In a .ts file, `<T>x` is a cast.
  const jsx: Syntax = /\.[cm]?ts$/.test(filename) ? [] : ['jsx'];
  const types: Syntax = /\.[cm]?tsx?$/.test(filename) ? ['typescript'] : [];
  return [...jsx, ...types, 'decoratorAutoAccessors', 'deprecatedImportAssert'];
}

const isSyntaxError = (error: unknown): error is Error =>
  (error as { code?: unknown }).code === 'BABEL_PARSE_ERROR';

/**
 * Runs one Babel plugin on a file. Types, JSX and decorators stay in the output, so Vite compiles
 * them by the project's own settings.
 */
export function transformSource(
  source: string,
  filename: string,
  options: Pick<TransformOptions, 'cwd' | 'envName' | 'plugins'>,
): Transformed {
  const run = (decorators: 'decorators-legacy' | 'decorators'): Transformed => {
    const result = transformSync(source, {
      ...options,
      filename,
      configFile: false,
      babelrc: false,
      browserslistConfigFile: false,
      compact: false,
      sourceType: /\.m[jt]s$/.test(filename) ? 'module' : 'unambiguous',
      sourceMaps: true,
      inputSourceMap: false as never,
      parserOpts: {
        plugins: [...syntaxOf(filename), decorators],
        allowReturnOutsideFunction: true,
        allowUndeclaredExports: true,
      },
    });
    return { code: result?.code ?? '', map: JSON.stringify(result?.map) };
  };
  // Only the older kind of decorator goes on a parameter, and only the newer one after `export`.
  try {
    return run('decorators-legacy');
  } catch (error) {
    if (!isSyntaxError(error) || !source.includes('@')) throw error;
    return run('decorators');
  }
}

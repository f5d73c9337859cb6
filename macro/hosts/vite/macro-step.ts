// The step before Vite's compilers, for the files that use the macro.

import type { BabelFile, NodePath, types as T } from '@babel/core';
import { decodedMappings, encodedMappings, TraceMap } from '@jridgewell/trace-mapping';
import type { SourceMapSegment } from '@jridgewell/trace-mapping';
import { t } from '../../babel-api';
import { isMember, loadedModule, staticKey } from '../../syntax';
import { expandSource } from '../compiler/expand-source';
import type { Output } from './cache';
import { onlyScripts, scriptsOf } from './components';
import { mentionsMacro } from './files';

const isInSourceTest = ({ test }: T.IfStatement): boolean =>
  isMember(test) && test.object.type === 'MetaProperty' && staticKey(test) === 'vitest';

/** Makes the macro work in `if (import.meta.vitest) { ... }`, which outside Vitest never runs. */
function prepareInSourceTests(file: BabelFile, seamsOn: boolean): void {
  if (!file.code.includes('import.meta.vitest')) return;
  const requireMacro = (path: NodePath<T.AwaitExpression>): void => {
    const source = loadedModule(path.node);
    if (source !== undefined && mentionsMacro(`'${source}'`))
      path.replaceWith(t.callExpression(t.identifier('require'), [t.stringLiteral(source)]));
  };
  file.path.traverse({
    IfStatement(path) {
      if (!isInSourceTest(path.node)) return;
      if (seamsOn) path.get('consequent').traverse({ AwaitExpression: requireMacro });
      else path.node.consequent = t.blockStatement([]);
    },
  });
  file.scope.crawl();
}

/** What a file is expanded for. */
interface Build {
  readonly filename: string;
  /** Vite's mode, which an error may name. */
  readonly envName: string;
  readonly seamsOn: boolean;
}

type Lines = SourceMapSegment[][];

/** Gives the code, and its mappings with what the macro wrote marked by the first name. */
function expandScript(source: string, build: Build, extension = ''): [string, Lines] {
  const { filename, envName, seamsOn } = build;
  const written = { source, filename: filename + extension, isModule: true };
  const { code, map, exactMap } = expandSource(written, seamsOn, (file) => {
    Object.assign(file.opts, { filename, envName });
    prepareInSourceTests(file, seamsOn);
  });
  const [lines = [], exact = []] = [map, exactMap].map(
    (each) => each && decodedMappings(new TraceMap(each)),
  );
  const marked = lines.map((segments, line) =>
    segments.map((segment, index) => {
      const isMade = segment.length > 1 && exact[line]?.[index]?.length === 1;
      return [...segment.slice(0, 4), ...(isMade ? [0] : [])] as SourceMapSegment;
    }),
  );
  return [code, marked];
}

/** Expands the macro in a component's `<script>` elements, and leaves the rest as it is. */
function expandComponent(source: string, build: Build): [string, Lines] {
  const parts: string[] = [];
  const mappings: Lines = [];
  let done = 0;
  const keepUntil = (end: number): void => {
    const above = source.slice(0, done).split('\n');
    for (const [index, text] of source.slice(done, end).split('\n').entries()) {
      const [line, from] = [above.length - 1 + index, index > 0 ? 0 : (above.at(-1)?.length ?? 0)];
      parts.push(text);
      mappings.push(
        Array.from(text.matchAll(/\w+|\S/g), (at) => [at.index, 0, line, from + at.index]),
      );
    }
  };
  for (const script of scriptsOf(source, build.filename)) {
    if (!mentionsMacro(script.text)) continue;
    keepUntil(script.start);
    done = script.start + script.text.length;
    const [code, lines] = expandScript(onlyScripts(source, [script]), build, script.extension);
    for (const [line, text] of code.split('\n').entries()) {
      parts.push(text);
      mappings.push(lines[line] ?? []);
    }
  }
  keepUntil(source.length);
  return [parts.join('\n'), mappings];
}

/** Expands the macro. Types, JSX and decorators stay, so Vite compiles them by the project's settings. */
export function expandMacro(source: string, build: Build): Output {
  // An earlier plugin may have compiled a component already.
  const hasElements = scriptsOf(source, build.filename).length > 0;
  const [code, mappings] = (hasElements ? expandComponent : expandScript)(source, build);
  return {
    code,
    mappings: encodedMappings(new TraceMap({ version: 3, names: [], sources: [], mappings })),
  };
}

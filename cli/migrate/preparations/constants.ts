// What a factory needs becomes a top-level `const`, since only those go ahead with `mockModule`.

import { types as t, type NodePath, type types as T } from '@babel/core';
import { argumentsOf, child, type Binding } from '../source/syntax';
import type { Preparation, TestFile } from '../source/test-file';

function fromClass(path: NodePath<T.ClassDeclaration>, name: string, file: TestFile): void {
  const { node } = path;
  if (node.abstract || node.decorators?.length) return;
  const isType = file.typeNames.some((each) => t.isIdentifier(each.node.typeName, { name }));
  const rest = file.edits.text({ start: node.id?.end, end: node.end });
  file.edits.rewrite(path, () => [
    `const ${name} = class${isType ? ` ${name}` : ''}${rest}`,
    ...(isType ? [`type ${name} = InstanceType<typeof ${name}>`] : []),
  ]);
}

function fromFunction(path: NodePath<T.FunctionDeclaration>, name: string, file: TestFile): void {
  const { id, body, async, generator, typeParameters } = path.node;
  const { edits } = file;
  const own = edits.text(path);
  const signature = edits.text({ start: id?.end, end: body.start }).trim();
  const mayBeArrow = !generator && !typeParameters && !/^[A-Z]/.test(name);
  const value =
    mayBeArrow && !/\b(?:this|arguments)\b/.test(own)
      ? `${async ? 'async ' : ''}${signature} => ${edits.text(body)}`
      : own;
  edits.rewrite(path, () => [`const ${name} = ${value}`]);
}

/** The one assignment of a variable, if it is a statement of a factory. */
function assignmentInFactory(
  { constantViolations }: Binding,
  file: TestFile,
): NodePath | undefined {
  const [only, more] = constantViolations;
  const factory = only?.parentPath?.parentPath?.parentPath;
  const isInFactory = file.sites.some(
    ({ module, path }) => module !== undefined && argumentsOf(path)[1] === factory,
  );
  return !more && isInFactory && only?.isAssignmentExpression({ operator: '=' }) ? only : undefined;
}

/** A variable that changes becomes a constant with a field that does. */
function intoField(binding: Binding, file: TestFile): void {
  const { edits, pad } = file;
  const { name, typeAnnotation } = binding.identifier;
  const init = child(binding.path, 'init');
  const written = binding.constantViolations.map((each) =>
    child(each, each.isUpdateExpression() ? 'argument' : 'left'),
  );
  if (!written.every((each) => each.isIdentifier())) return;
  for (const { node, parent } of new Set([...binding.referencePaths, ...written])) {
    const isShorthand = t.isObjectProperty(parent) && parent.shorthand;
    edits.replace(node, () => `${isShorthand ? `${name}: ` : ''}${name}.current`);
  }
  const type = typeAnnotation ? edits.text(typeAnnotation) : init.node ? undefined : ': any';
  const field = `{${pad}current${init.node ? '' : '?'}${type}${pad}}`;
  const value = init.node ? `{${pad}current: ${edits.text(init)}${pad}}` : '{}';
  edits.rewrite(binding.path, () => [
    `const ${name}${type && file.isTypeScript ? `: ${field}` : ''} = ${value}`,
  ]);
}

function fromVariable(binding: Binding, file: TestFile): void {
  const { edits } = file;
  const { path, constant, identifier } = binding;
  const init = child(path, 'init');
  if ((path.parent as T.VariableDeclaration).declarations.length > 1) return;
  if (constant && init.node) return edits.rewrite(path, () => [`const ${edits.text(path)}`]);
  const assignment = init.node ? undefined : assignmentInFactory(binding, file);
  if (!assignment) return child(path, 'id').isIdentifier() ? intoField(binding, file) : undefined;
  const value = child(assignment, 'right').node;
  edits.rewrite(assignment, () => []);
  edits.rewrite(path, () => [`const ${edits.text(identifier)} = ${edits.moved(value, path.node)}`]);
}

export const constants: Preparation = (file) => {
  // One at a time, since the text of one may hold uses of another.
  const name = file.sites.find(({ stays, needs }) => stays && needs)?.needs;
  const binding = name === undefined ? undefined : file.program.scope.getBinding(name);
  if (!name || !binding || binding.path.findParent((each) => each.isExportDeclaration())) return;
  const { path, constant } = binding;
  if (path.isVariableDeclarator()) fromVariable(binding, file);
  else if (constant && path.isClassDeclaration()) fromClass(path, name, file);
  else if (constant && path.isFunctionDeclaration()) fromFunction(path, name, file);
};

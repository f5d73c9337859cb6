import type { BabelFile, NodePath, types as T } from '@babel/core';
import { didYouMean } from '../../src/report/nearest';
import { buildError, isMember, loadedModule, staticKey, wrappedPath } from '../syntax';
import { NAMES } from './names';

/** One use of a macro name: the identifier, or for a namespace the member access. */
export interface Reference {
  readonly name: string;
  readonly path: NodePath;
}

/** How a file takes the macro. */
interface Imports {
  readonly references: Reference[];
  /** It uses `require`, so the expansion must too. */
  readonly isRequired: boolean;
  /** Takes the imports away. What types still need stays as an `import type`. */
  remove(): void;
}

const MACRO = /^mockery\/(?:mock\.)?macro(?:\.js)?$/;
const HOW = "Import its names where you use them: import { given } from 'mockery/macro'.";

function isTypeUse({ parent, parentPath }: NodePath): boolean {
  if (parent.type === 'ExportSpecifier') {
    return (
      parent.exportKind === 'type' ||
      (parentPath?.parent as T.ExportNamedDeclaration).exportKind === 'type'
    );
  }
  return /^(?:TS(?:TypeQuery|TypeReference|QualifiedName|ExpressionWithTypeArguments|InterfaceHeritage|ClassImplements)|\w+TypeAnnotation)$/.test(
    parent.type,
  );
}

class Finder implements Imports {
  readonly references: Reference[] = [];
  readonly removals: (() => void)[] = [];
  isRequired = false;

  constructor(private readonly isMacro: (source: string | undefined) => boolean) {}

  remove(): void {
    for (const removal of this.removals) removal();
  }

  statement(path: NodePath): void {
    const { node } = path;
    if (path.isImportDeclaration()) {
      if (this.isMacro(path.node.source.value) && path.node.importKind !== 'type')
        this.importDeclaration(path);
    } else if (
      node.type === 'TSImportEqualsDeclaration' &&
      this.isMacro(loadedModule(node.moduleReference))
    ) {
      this.isRequired = true;
      this.binding(path, node.id.name, undefined);
      this.removals.push(() => {
        path.remove();
      });
    } else if (node.type === 'ExportNamedDeclaration' || node.type === 'ExportAllDeclaration') {
      const specifiers = 'specifiers' in node ? node.specifiers : [];
      const isTypes =
        specifiers.length > 0 &&
        specifiers.every((each) => 'exportKind' in each && each.exportKind === 'type');
      if (this.isMacro(node.source?.value) && node.exportKind !== 'type' && !isTypes) {
        throw buildError(path, `A macro cannot be re-exported. ${HOW}`);
      }
    }
  }

  /** A `require` or a dynamic `import`. */
  load(path: NodePath): void {
    if (!this.isMacro(loadedModule(path.node))) return;
    const declarator = wrappedPath(path).parentPath;
    if (
      !declarator?.isVariableDeclarator() ||
      !path.isCallExpression() ||
      path.node.callee.type === 'Import'
    ) {
      throw buildError(
        path,
        `The macro is gone by run time, so it cannot be loaded like this. ${HOW}`,
      );
    }
    this.isRequired = true;
    const id = declarator.get('id');
    if (id.isIdentifier()) this.binding(id, id.node.name, undefined);
    else
      for (const property of id.isObjectPattern() ? id.get('properties') : [id])
        this.destructured(property);
    this.removals.push(() => {
      declarator.remove();
    });
  }

  private destructured(property: NodePath): void {
    const { node } = property;
    const name = node.type === 'ObjectProperty' ? staticKey(node) : undefined;
    if (node.type !== 'ObjectProperty' || node.value.type !== 'Identifier' || name === undefined) {
      throw buildError(
        property,
        "Take each name plainly: const { given, any } = require('mockery/macro').",
      );
    }
    this.binding(property, node.value.name, name);
  }

  private importDeclaration(path: NodePath<T.ImportDeclaration>): void {
    const forTypes = path.get('specifiers').flatMap((specifier) => {
      const { node } = specifier;
      if (node.type !== 'ImportSpecifier')
        return this.binding(specifier, node.local.name, undefined) ? node : [];
      const name = node.imported.type === 'Identifier' ? node.imported.name : node.imported.value;
      const isNeeded = node.importKind === 'type' || this.binding(specifier, node.local.name, name);
      return isNeeded ? { ...node, importKind: null } : [];
    });
    this.removals.push(() => {
      if (forTypes.length === 0) path.remove();
      else Object.assign(path.node, { importKind: 'type', specifiers: forTypes });
    });
  }

  /** Collects the uses of one local name, or of a namespace. Returns whether a type uses it. */
  private binding(at: NodePath, local: string, imported: string | undefined): boolean {
    const binding = at.scope.getBinding(local);
    const [reassigned] = binding?.constantViolations ?? [];
    if (reassigned)
      throw buildError(reassigned, `${local} is part of a macro, so it cannot be assigned to.`);
    const uses = binding?.referencePaths ?? [];
    const valueUses = uses.filter((use) => !isTypeUse(use));
    for (const use of valueUses) {
      if (use.parent.type === 'ExportSpecifier')
        throw buildError(use, `A macro cannot be re-exported. ${HOW}`);
      const key = use.key === 'object' && isMember(use.parent) ? staticKey(use.parent) : undefined;
      const name = imported ?? key;
      const path = imported === undefined ? (use.parentPath as NodePath) : use;
      if (name === undefined) {
        throw buildError(
          use,
          `${local} is gone by run time, so only its members can be used, as in ${local}.given(...).`,
        );
      }
      if (!NAMES.includes(name))
        throw buildError(path, `mockery/macro has no ${name}. ${didYouMean(name, NAMES) ?? ''}`);
      this.references.push({ name, path });
    }
    return valueUses.length < uses.length;
  }
}

/**
 * Finds how a file imports the macro. Undefined if it does not.
 *
 * @param alias Another specifier that stands for the macro.
 */
export function findImports(file: BabelFile, alias: string | undefined): Imports | undefined {
  const { code, path: program } = file;
  if (code && !code.includes(alias ?? 'mockery/')) return undefined;
  const finder = new Finder(
    (source) => source !== undefined && (source === alias || MACRO.test(source)),
  );
  for (const statement of program.get('body')) finder.statement(statement);
  if (!code || /\b(?:require|import)\s*\(/.test(code)) {
    program.traverse({
      Expression(path) {
        if (path.node.type === 'CallExpression' || path.node.type === 'ImportExpression')
          finder.load(path);
      },
    });
  }
  return finder.removals.length > 0 ? finder : undefined;
}

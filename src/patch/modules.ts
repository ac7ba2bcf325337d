// Follows names from file to file: through imports, aliases and index files.
import type * as ESTree from 'estree';
import { lastNameOf, type Node, nodesIn, unwrapped } from '../sources/syntax/nodes.ts';
import { valueOf, type Variable } from '../sources/syntax/syntax.ts';
import { isImported } from '../sources/syntax/variables.ts';
import type { Draft } from './draft.ts';
import { joined, noPatch } from './project.ts';
import type { SourceFile } from './source-file.ts';

const ENDINGS = [
  '',
  '.ts',
  '.tsx',
  '.js',
  '.jsx',
  '.mjs',
  '/index.ts',
  '/index.tsx',
  '/index.js',
  '/index.jsx',
];
const COMMON_ALIAS = /^(?:[@~#]\/|src\/)/;

export interface InFile<Kind extends Node = Node> {
  file: SourceFile;
  node: Kind;
}

export interface Declaration {
  file: SourceFile;
  /** A default export may have none. */
  variable?: Variable;
  value?: Node;
  /** The `export { … } from` statements on the way to it. */
  through: InFile<ESTree.ExportNamedDeclaration>[];
}

export function importedFile(draft: Draft, { path }: SourceFile, specifier: string): SourceFile | undefined {
  // TypeScript has `./cart.js` stand for `./cart.ts`.
  const bare = specifier.replace(/\.jsx?$/, '');
  const top = path.slice(0, Math.max(0, path.indexOf('src/')));
  const bases = specifier.startsWith('.')
    ? [joined(path, specifier), joined(path, bare)]
    : [
        ...draft.project.aliasesOf(path, bare),
        ...(COMMON_ALIAS.test(bare) ? ['src/', ''].map((it) => bare.replace(COMMON_ALIAS, top + it)) : []),
      ];
  const found = bases.flatMap((base) => ENDINGS.map((ending) => base + ending)).find((it) => draft.has(it));
  return found === undefined || !/\.[cm]?[jt]sx?$/.test(found) ? undefined : draft.open(found);
}

function exportOf(draft: Draft, file: SourceFile, name: string, seen: Set<string>): Declaration | undefined {
  if (seen.has(`${file.path} ${name}`)) return undefined;
  seen.add(`${file.path} ${name}`);
  const local = (it: string): Declaration | undefined =>
    follow(draft, file, file.syntax.topVariable(it), seen);
  const from = (source: ESTree.Literal, it: string): Declaration | undefined => {
    const other = importedFile(draft, file, String(source.value));
    return other && exportOf(draft, other, it, seen);
  };
  for (const node of file.syntax.program.body) {
    if (node.type === 'ExportDefaultDeclaration' && name === 'default') {
      const value = unwrapped(node.declaration as Node);
      const id = value.type === 'Identifier' ? value : 'id' in value ? (value.id as Node | null) : null;
      return id ? local(lastNameOf(id)!) : { file, value, through: [] };
    }
    if (node.type === 'ExportAllDeclaration' && !node.exported && name !== 'default') {
      const found = from(node.source, name);
      if (found) return found;
    }
    if (node.type !== 'ExportNamedDeclaration') continue;
    if (
      node.declaration &&
      file.syntax.variablesDeclaredBy(node.declaration).some((it) => it === file.syntax.topVariable(name))
    )
      return local(name);
    const specifier = node.specifiers.find(({ exported }) => lastNameOf(exported) === name);
    if (!specifier) continue;
    const inner = lastNameOf(specifier.local)!;
    const found = node.source ? from(node.source, inner) : local(inner);
    return found && found.file !== file ? { ...found, through: [{ file, node }, ...found.through] } : found;
  }
  return undefined;
}

export function specifierOf({ defs: [definition] }: Variable): string {
  return String((definition!.parent as ESTree.ImportDeclaration).source.value);
}

function follow(
  draft: Draft,
  file: SourceFile,
  variable: Variable | undefined,
  seen: Set<string>,
): Declaration | undefined {
  if (!variable) return undefined;
  if (!isImported(variable)) return { file, variable, value: valueOf(variable), through: [] };
  const specifier = variable.defs[0]!.node as Node;
  const other = importedFile(draft, file, specifierOf(variable));
  if (!other || specifier.type === 'ImportNamespaceSpecifier') return undefined;
  const name = specifier.type === 'ImportSpecifier' ? lastNameOf(specifier.imported)! : 'default';
  return exportOf(draft, other, name, seen);
}

export function variableOf({ file, node }: InFile): Variable | undefined {
  const isName = node.type === 'Identifier' || node.type === 'JSXIdentifier';
  return isName ? file.syntax.variableAt(node, node.name) : undefined;
}

/** What a name stands for in the app. Undefined for a package's. */
export function declarationOf(draft: Draft, name: InFile): Declaration | undefined {
  return follow(draft, name.file, variableOf(name), new Set());
}

/** Where one file uses a variable, as a value or as a tag. Its declaration, imports and exports are no uses. */
export function usesIn(file: SourceFile, variable: Variable): Node[] {
  const { syntax } = file;
  const isUse = (node: Node): boolean => {
    const parent = syntax.parentOf(node)!;
    if (node.type === 'JSXIdentifier') {
      const isFirst =
        parent.type === 'JSXMemberExpression' ? parent.object === node : parent.type === 'JSXOpeningElement';
      const isClosing = syntax.ancestorsOf(node).some(({ type }) => String(type) === 'JSXClosingElement');
      return isFirst && !isClosing && syntax.variableAt(node, node.name) === variable;
    }
    const reference = syntax.referenceAt(node);
    return reference?.resolved === variable && !reference.init && !parent.type.startsWith('Export');
  };
  return nodesIn(syntax.program).filter((it) => 'name' in it && it.name === variable.name && isUse(it));
}

/** Every use in the project. It refuses where one could be hidden from it. */
export function usesOf(draft: Draft, { file: home, variable }: Declaration, why: string): InFile[] {
  const { name } = variable!;
  const stem = home.path.replace(/(?:\/index)?\.\w+$/, '').replace(/.*\//, '');
  const others = draft.filesWith([name, stem], why).filter((it) => it !== home && !it.path.endsWith('.html'));
  return [home, ...others].flatMap((file) => {
    if (file === home) return usesIn(file, variable!).map((node) => ({ file, node }));
    const imports = file.imports.declarations.flatMap((it) => file.syntax.variablesDeclaredBy(it));
    const same = imports.filter(
      (it) =>
        (it.name === name ||
          specifierOf(it).includes(stem) ||
          file.textOf(it.defs[0]!.node as Node).includes(name)) &&
        follow(draft, file, it, new Set())?.variable === variable,
    );
    const isHidden = nodesIn(file.syntax.program).some((it) => {
      if (it.type !== 'Identifier' || it.name !== name || same.length > 0) return false;
      const own = file.syntax.topVariable(name);
      if (own)
        return (
          isImported(own) &&
          !follow(draft, file, own, new Set()) &&
          !draft.project.versionOf(specifierOf(own))
        );
      return file.syntax.parentOf(it)?.type !== 'ExportSpecifier';
    });
    if (isHidden) noPatch(`${file.path} names ${name} in a way that could not be followed.`);
    return same.flatMap((it) => usesIn(file, it)).map((node) => ({ file, node }));
  });
}

/** Lets a file write `name`, which is declared and exported beside what it now uses, by the same way as that. */
export function importBeside(draft: Draft, use: InFile, name: string, exported: Set<string>): void {
  const variable = variableOf(use)!;
  if (!isImported(variable)) return;
  use.file.imports.use(name, specifierOf(variable));
  for (const { file, node } of declarationOf(draft, use)!.through) {
    if (!node.source) noPatch(`${file.describe(node)} exports an import, which could not be followed.`);
    if (!exported.has(`${file.path} ${name}`)) file.addAfter(node.specifiers.at(-1)!, name);
    exported.add(`${file.path} ${name}`);
  }
}

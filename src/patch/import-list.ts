// The changes to a file's imports. They are collected, and each declaration is then edited once.
import type * as ESTree from 'estree';
import { endOf, lastNameOf, type Node, startOf } from '../sources/syntax/nodes.ts';
import type { Syntax } from '../sources/syntax/syntax.ts';
import { noPatch } from './project.ts';
import type { Style } from './style.ts';

interface RangeEdit {
  start: number;
  end: number;
  text: string;
}

const isOfTypes = (node: Node): boolean => (node as { importKind?: string }).importKind === 'type';
const isNamed = (node: Node): node is ESTree.ImportSpecifier => node.type === 'ImportSpecifier';
const isSorted = (names: string[]): boolean =>
  names.every((name, index) => index === 0 || names[index - 1]!.localeCompare(name) <= 0);

export class ImportList {
  readonly declarations: ESTree.ImportDeclaration[];
  /** By specifier. */
  private readonly added = new Map<string, Set<string>>();
  private readonly removed = new Set<Node>();

  constructor(
    private readonly syntax: Syntax,
    private readonly text: string,
    private readonly style: Style,
  ) {
    this.declarations = syntax.program.body.filter((it) => it.type === 'ImportDeclaration');
  }

  /** Imports a name if it must, and returns how the file writes it. */
  use(name: string, from: string, asType = false): string {
    const specifiers = this.ofValues(from).flatMap((it) => it.specifiers);
    const named = specifiers.find((it) => isNamed(it) && lastNameOf(it.imported) === name);
    if (named) return named.local.name;
    const whole = specifiers.find(
      (it) => it.type === 'ImportNamespaceSpecifier' || (from === 'react' && !isNamed(it)),
    );
    const isWrittenThrough = whole && new RegExp(`\\b${whole.local.name}\\.(?:use|create)`).test(this.text);
    if (whole?.type === 'ImportNamespaceSpecifier' || (isWrittenThrough && !specifiers.some(isNamed)))
      return `${whole.local.name}.${name}`;
    if (this.syntax.topVariable(name)) noPatch(`The file has another ${name} already.`);
    this.added.set(from, (this.added.get(from) ?? new Set<string>()).add(asType ? `type ${name}` : name));
    return name;
  }

  remove(specifier: Node): void {
    this.removed.add(specifier);
  }

  edits(): RangeEdit[] {
    const { quote, semicolon } = this.style;
    const edits = this.declarations.flatMap((declaration): RangeEdit[] => {
      const from = String(declaration.source.value);
      const added = this.homeOf(from) === declaration ? [...(this.added.get(from) ?? [])] : [];
      const isChanged = added.length > 0 || declaration.specifiers.some((it) => this.removed.has(it));
      return isChanged ? [this.rewritten(declaration, added)] : [];
    });
    for (const [from, names] of this.added) {
      if (this.homeOf(from)) continue;
      const line = `import { ${[...names].sort().join(', ')} } from ${quote}${from}${quote}${semicolon}`;
      edits.push(this.newLine(line, from));
    }
    return edits;
  }

  /** A package's goes with the packages, and the app's own after them. */
  private newLine(line: string, from: string): RangeEdit {
    const isOwn = from.startsWith('.');
    const scope = from.split('/')[0]!;
    const [top] = this.declarations;
    // A comment right above the first import may be that import's or the file's, so nothing comes between them.
    const isTopExplained = top && /\/\/.*\r?\n$/.test(this.text.slice(0, startOf(top)));
    const above =
      this.declarations.findLast(({ source }) => isOwn || String(source.value).split('/')[0] === scope) ??
      (isTopExplained ? top : undefined);
    const first = top ?? this.syntax.program.body.find((it) => !('directive' in it && it.directive))!;
    if (!above) {
      // A comment right above the first statement is that statement's, unless it speaks to a tool.
      const comments =
        this.declarations.length > 0
          ? ''
          : /(?:[ \t]*(?:\/\/|\/?\*).*\r?\n)*$/.exec(this.text.slice(0, startOf(first)))![0];
      const start =
        startOf(first) - (/@jsx|@ts-|@flow|eslint-disable\s/.test(comments) ? 0 : comments.length);
      return { start, end: start, text: `${line}\n${this.declarations.length > 0 ? '' : '\n'}` };
    }
    const end = endOf(above) + /^.*/.exec(this.text.slice(endOf(above)))![0].length;
    return { start: end, end, text: `\n${line}` };
  }

  private rewritten(declaration: ESTree.ImportDeclaration, added: string[]): RangeEdit {
    const textOf = (node: Node): string => this.text.slice(startOf(node), endOf(node));
    const kept = declaration.specifiers.filter((it) => !this.removed.has(it));
    const old = kept.filter(isNamed).map(textOf);
    const names = [...old, ...added];
    if (isSorted(old)) names.sort((a, b) => a.localeCompare(b));
    const [start, end] = [startOf(declaration), startOf(declaration.source)];
    const head = this.text.slice(start, end);
    if (/\/[/*]/.test(head)) noPatch('An import that must change has a comment inside it.');
    const indent = /\n([ \t]+)/.exec(head)?.[1];
    const gap = /\{\S/.test(head) ? '' : ' ';
    const list =
      indent === undefined
        ? `{${gap}${names.join(', ')}${gap}}`
        : `{\n${indent}${names.join(`,\n${indent}`)}${/,\s*\}/.test(head) ? ',' : ''}\n}`;
    const parts = [...kept.filter((it) => !isNamed(it)).map(textOf), ...(names.length > 0 ? [list] : [])];
    return { start, end, text: `import ${parts.join(', ')} from ` };
  }

  private ofValues(from: string): ESTree.ImportDeclaration[] {
    return this.declarations.filter((it) => it.source.value === from && !isOfTypes(it));
  }

  private homeOf(from: string): ESTree.ImportDeclaration | undefined {
    const all = this.ofValues(from).filter(({ specifiers }) => specifiers.length > 0);
    return all.find(({ specifiers }) => specifiers.some(isNamed)) ?? all[0];
  }
}

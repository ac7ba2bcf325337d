// One file, and the edits that are to be made to it. Each edit is a range, so all else stays byte for byte.
import MagicString from 'magic-string';
import { SourceText } from '../sources/place.ts';
import { endOf, type Node, nodesIn, startOf } from '../sources/syntax/nodes.ts';
import { syntaxOf } from '../sources/syntax/parse.ts';
import type { Syntax } from '../sources/syntax/syntax.ts';
import { ImportList } from './import-list.ts';
import { noPatch } from './project.ts';
import { type Style, styleOf } from './style.ts';

const LONGEST_LIST = 60;

export class SourceFile {
  readonly content: SourceText;
  private readonly edits: MagicString;
  private readonly newNames = new Map<Node, Set<string>>();
  #syntax: Syntax | undefined;
  #imports: ImportList | undefined;
  #style: Style | undefined;

  constructor(
    readonly path: string,
    readonly text: string,
  ) {
    this.content = new SourceText(text);
    this.edits = new MagicString(text);
  }

  get syntax(): Syntax {
    return (this.#syntax ??=
      syntaxOf({ url: this.path, content: this.content }) ?? noPatch(`${this.path} could not be parsed.`));
  }

  get imports(): ImportList {
    return (this.#imports ??= new ImportList(this.syntax, this.text, this.style));
  }

  get style(): Style {
    return (this.#style ??= styleOf(this.text, this.syntax));
  }

  get isTyped(): boolean {
    return /\.[cm]?tsx?$/.test(this.path);
  }

  /** Such as `src/cart.tsx:12`. */
  describe(node: Node): string {
    return `${this.path}:${this.content.positionAt(startOf(node)).line}`;
  }

  textOf(node: Node): string {
    return this.text.slice(startOf(node), endOf(node));
  }

  indentOf(node: Node): string {
    return /^[ \t]*/.exec(this.text.slice(this.lineStartAt(startOf(node)), startOf(node)))![0];
  }

  /** Its text with the edits so far, for a place whose line has this indent. */
  movedText(node: Node, indent = ''): string {
    const text = this.edits.slice(startOf(node), endOf(node)).replaceAll('\r\n', '\n');
    return this.linesAreData(node)
      ? text.replaceAll('\n', '\0')
      : text.replaceAll(`\n${this.indentOf(node)}`, `\n${indent}`);
  }

  /** A name that is free in this part of the file. */
  newName(wanted: string, within: Node = this.syntax.program): string {
    const given = this.newNames.get(within) ?? new Set<string>();
    const isTaken = (name: string): boolean =>
      given.has(name) ||
      this.syntax.topVariable(name) !== undefined ||
      nodesIn(within).some((it) => it.type === 'Identifier' && it.name === name && this.isVariable(it));
    let name = wanted;
    for (let number = 2; isTaken(name); number++) name = wanted + number;
    this.newNames.set(within, given.add(name));
    return name;
  }

  /** In braces or brackets, with a line for each item if they are many. */
  listOf(items: string[], [open, close]: '{}' | '[]' = '{}'): string {
    const { step } = this.style;
    const line = items.join(', ');
    if (line.length > LONGEST_LIST) return `${open}\n${indented(items.join(',\n'), step)},\n${close}`;
    return open === '{' ? `{ ${line} }` : `[${line}]`;
  }

  replaceRange(start: number, end: number, text: string): void {
    if (start === end) this.edits.appendLeft(start, this.inStyle(text));
    else if (text === '') this.edits.remove(start, end);
    else this.edits.update(start, end, this.inStyle(text));
  }

  replace(node: Node, text: string): void {
    this.edits.overwrite(startOf(node), endOf(node), this.inStyle(text));
  }

  /** After all else that is added at this offset. */
  appendAt(offset: number, text: string): void {
    this.edits.appendRight(offset, this.inStyle(text));
  }

  /** `code` has no indent of its own. */
  replaceStatement(statement: Node, code: string): void {
    this.replace(statement, indented(code, this.indentOf(statement)).trimStart());
  }

  /** A later wrap of the same node goes around an earlier one. */
  wrap(node: Node, before: string, after: string): void {
    this.edits.prependRight(startOf(node), this.inStyle(before)).appendLeft(endOf(node), this.inStyle(after));
  }

  /** Above the statement and its comments. `code` has no indent of its own. */
  insertBefore(statement: Node, code: string): void {
    const indent = this.indentOf(statement);
    if (!this.beginsLine(statement))
      return this.replaceRange(startOf(statement), startOf(statement), `${code} `);
    const start = this.startWithComments(statement);
    this.replaceRange(start, start, `${indented(code, indent)}\n`);
  }

  /** Below the statement and a comment at the end of its line. */
  insertAfter(statement: Node, code: string): void {
    const end = endOf(statement) + /^(?:[ \t]*\/\/.*)?/.exec(this.text.slice(endOf(statement)))![0].length;
    this.edits.prependRight(end, this.inStyle(`\n${indented(code, this.indentOf(statement))}`));
  }

  commentsAbove(statement: Node): string {
    if (!this.beginsLine(statement)) return '';
    const lines = this.text.slice(this.startWithComments(statement), this.lineStartAt(startOf(statement)));
    return `\n${lines.replaceAll('\r\n', '\n')}`.replaceAll(`\n${this.indentOf(statement)}`, '\n').slice(1);
  }

  /** With its comments and its line. */
  removeStatement(statement: Node): void {
    if (!this.beginsLine(statement)) return this.replaceRange(startOf(statement), endOf(statement), '');
    const start = this.startWithComments(statement);
    const isAfterGap = /(?:\{|\n)\r?\n$/.test(this.text.slice(0, start));
    const after = (isAfterGap ? /^(?:[ \t]*\r?\n){0,2}/ : /^(?:[ \t]*\r?\n)?/).exec(
      this.text.slice(endOf(statement)),
    )!;
    this.replaceRange(start, endOf(statement) + after[0].length, '');
  }

  /** Adds an item to a list that ends with this one, on a line of its own if that has one. */
  addAfter(last: Node, item: string): void {
    this.edits.prependRight(
      endOf(last),
      this.inStyle(`,${this.beginsLine(last) ? `\n${this.indentOf(last)}` : ' '}${item}`),
    );
  }

  beginsLine(node: Node): boolean {
    return this.lineStartAt(startOf(node)) + this.indentOf(node).length === startOf(node);
  }

  /** The text with all edits. */
  finish(): string {
    for (const { start, end, text } of this.#imports?.edits() ?? []) {
      if (start === end) this.edits.prependLeft(start, this.inStyle(text));
      else this.replaceRange(start, end, text);
    }
    return this.edits.toString();
  }

  private isVariable(identifier: Node): boolean {
    const parent = this.syntax.parentOf(identifier);
    if (parent?.type === 'MemberExpression') return parent.computed || parent.object === identifier;
    return parent?.type !== 'Property' || parent.value === identifier;
  }

  /** A line break inside a string must keep the indent after it. `movedText` hides those from `indented` as NULs. */
  private linesAreData(node: Node): boolean {
    return nodesIn(node).some(
      (it) => (it.type === 'TemplateElement' || it.type === 'Literal') && this.textOf(it).includes('\n'),
    );
  }

  private startWithComments(statement: Node): number {
    let start = this.lineStartAt(startOf(statement));
    while (start > 0) {
      const above = this.lineStartAt(start - 1);
      if (!/^[ \t]*(?:\/\/|\/?\*)/.test(this.text.slice(above, start))) break;
      start = above;
    }
    return start;
  }

  private lineStartAt(offset: number): number {
    return this.content.offsetAt(this.content.positionAt(offset).line);
  }

  private inStyle(text: string): string {
    return text.replace(/\r?\n|\0/g, this.text.includes('\r\n') ? '\r\n' : '\n');
  }
}

export const indented = (code: string, indent: string): string => code.replace(/^(?=.)/gm, indent);

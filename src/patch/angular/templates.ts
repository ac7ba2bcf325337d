// A component's template, inline or in its own file, as Angular's own parser sees it.
import * as ng from '@angular/compiler';
import { endOf, startOf } from '../../sources/syntax/nodes.ts';
import type { Draft } from '../draft.ts';
import { joined, noPatch } from '../project.ts';
import type { SourceFile } from '../source-file.ts';
import { type ClassIn, metadataOf, nameOfClass, propertyOf } from './classes.ts';

/** A use of one of the component's members, or of a member of that. */
export interface TemplateUse {
  node: ng.PropertyRead;
  path: string[];
  parent: ng.AST | undefined;
  /** The event or the two-way binding that it stands in. */
  within: 'event' | 'two-way' | undefined;
}

class Collector extends ng.CombinedRecursiveAstVisitor {
  readonly nodes: { node: ng.AST | ng.TmplAstNode; above: (ng.AST | ng.TmplAstNode)[] }[] = [];
  private readonly above: (ng.AST | ng.TmplAstNode)[] = [];

  override visit(node: ng.AST | ng.TmplAstNode): void {
    this.nodes.push({ node, above: this.above.toReversed() });
    this.above.push(node);
    super.visit(node);
    this.above.pop();
  }
}

function withinOf(above: unknown[]): TemplateUse['within'] {
  const event = above.find((it) => it instanceof ng.TmplAstBoundEvent);
  const binding = above.find((it) => it instanceof ng.TmplAstBoundAttribute);
  if (event?.type === ng.ParsedEventType.TwoWay || binding?.type === ng.BindingType.TwoWay) return 'two-way';
  return event && 'event';
}

export class Template {
  readonly nodes: (ng.AST | ng.TmplAstNode)[];
  readonly uses: TemplateUse[];
  readonly text: string;

  constructor(
    readonly file: SourceFile,
    /** Where the template begins in its file. */
    readonly start: number,
    end: number,
  ) {
    this.text = file.text.slice(start, end);
    const options = { preserveWhitespaces: true, preserveLineEndings: true, leadingTriviaChars: [] };
    const { nodes, errors } = ng.parseTemplate(this.text, file.path, options);
    if (errors?.length) noPatch(`The template in ${file.path} could not be parsed.`);
    const bound = new ng.R3TargetBinder(null).bind({ template: nodes });
    const pathOf = (node: ng.AST): string[] | undefined => {
      if (node instanceof ng.ImplicitReceiver || node instanceof ng.ThisReceiver) return [];
      if (!(node instanceof ng.PropertyRead) || bound.getExpressionTarget(node)) return undefined;
      const holder = pathOf(node.receiver);
      return holder && [...holder, node.name];
    };
    const collector = new Collector();
    for (const node of nodes) collector.visit(node);
    this.nodes = collector.nodes.map(({ node }) => node);
    const uses = collector.nodes.flatMap(({ node, above }): [number, TemplateUse][] => {
      if (!(node instanceof ng.PropertyRead)) return [];
      const path = pathOf(node);
      const parent = above[0] instanceof ng.AST ? above[0] : undefined;
      return path ? [[node.nameSpan.start, { node, path, parent, within: withinOf(above) }]] : [];
    });
    // A two-way binding, and an element with a `*`, are in the tree twice.
    this.uses = [...new Map(uses).values()];
  }

  usesOf(path: string[]): TemplateUse[] {
    const uses = this.uses.filter((it) => it.path.join() === path.join());
    if (uses.some(({ node: { name, nameSpan } }) => this.text.slice(nameSpan.start, nameSpan.end) !== name))
      noPatch(`The template in ${this.file.path} has escapes that move its positions.`);
    return uses;
  }

  replace(start: number, end: number, text: string): void {
    this.file.replaceRange(this.start + start, this.start + end, text);
  }
}

export function templateOf(draft: Draft, owner: ClassIn): Template | undefined {
  const { file } = owner;
  const inline = propertyOf(metadataOf(owner), 'template')?.value;
  const url = propertyOf(metadataOf(owner), 'templateUrl')?.value;
  if (!inline && !url) return undefined;
  if (inline?.type === 'Literal' || (inline?.type === 'TemplateLiteral' && inline.expressions.length === 0))
    return new Template(file, startOf(inline) + 1, endOf(inline) - 1);
  const path = url?.type === 'Literal' ? joined(file.path, String(url.value)) : undefined;
  if (path === undefined || !draft.has(path))
    return noPatch(`The template of ${nameOfClass(owner)} is not plain text under the root.`);
  const own = draft.open(path);
  return new Template(own, 0, own.text.length);
}

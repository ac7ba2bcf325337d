import * as ng from '@angular/compiler';
import { identifierOf } from '../../findings/identifiers.ts';
import type { RewriteOf } from '../../findings/rewrite.ts';
import { endOf, startOf } from '../../sources/syntax/nodes.ts';
import type { Draft } from '../draft.ts';
import { noPatch } from '../project.ts';
import { type ClassIn, classNamed, memberOf, membersOf } from './classes.ts';
import { templateOf } from './templates.ts';

type List = ng.TmplAstForLoopBlock | ng.TmplAstTemplate;

const inputOf = (list: ng.TmplAstTemplate, name: string): ng.TmplAstBoundAttribute | undefined =>
  list.templateAttrs.find(
    (it): it is ng.TmplAstBoundAttribute => it.name === name && it instanceof ng.TmplAstBoundAttribute,
  );

function isTrackedByIdentity(node: unknown): node is List {
  if (node instanceof ng.TmplAstForLoopBlock)
    return node.trackBy.ast instanceof ng.PropertyRead && node.trackBy.ast.name === node.item.name;
  return node instanceof ng.TmplAstTemplate && !!inputOf(node, 'ngForOf') && !inputOf(node, 'ngForTrackBy');
}

function addTrackBy(owner: ClassIn, field: string | undefined): string {
  const { file, node } = owner;
  const { step, semicolon } = file.style;
  const name = identifierOf(`track by ${field ?? 'index'}`);
  if (memberOf(owner, name)) return name;
  const code = field
    ? `${name}<Item extends { ${field}?: unknown }>(_index: number, item: Item) {\n${step}return item.${field}${semicolon}\n}`
    : `${name}(index: number) {\n${step}return index${semicolon}\n}`;
  const last = membersOf(owner).at(-1);
  if (last && file.beginsLine(last)) file.insertAfter(last, `\n${code}`);
  else
    file.replaceRange(
      last ? endOf(last) : startOf(node.body) + 1,
      last ? endOf(last) : startOf(node.body) + 1,
      `\n${code}\n`,
    );
  return name;
}

export function trackById(draft: Draft, { component, source, field }: RewriteOf<'track'>): void {
  const owner = classNamed(draft, component);
  const template = templateOf(draft, owner) ?? noPatch(`${component.name} has no template.`);
  if (field !== undefined && identifierOf(field) !== field)
    noPatch('The id of its items has no name that a template could write.');
  const all = template.nodes.filter(isTrackedByIdentity);
  const spot = all.length > 1 ? draft.spotOf(source) : undefined;
  const lineAt = (offset: number): number => template.file.content.positionAt(offset).line;
  const isAtSpot = ({ startSourceSpan: { start, end } }: List): boolean =>
    !spot ||
    (spot.file === template.file &&
      lineAt(template.start + start.offset) <= lineAt(spot.offset) &&
      lineAt(spot.offset) <= lineAt(template.start + end.offset));
  const [list, another] = all.filter(isAtSpot);
  if (!list || another)
    return noPatch(`The list in ${component.name} is not one @for or *ngFor that tracks by identity.`);
  if (list instanceof ng.TmplAstForLoopBlock) {
    const { start, end } = list.trackBy.ast.sourceSpan;
    return template.replace(start, end, field ? `${list.item.name}.${field}` : '$index');
  }
  const { end } = inputOf(list, 'ngForOf')!.sourceSpan;
  const at = template.text.slice(0, end.offset).replace(/[\s;,]+$/, '').length;
  template.replace(at, at, `; trackBy: ${addTrackBy(owner, field)}`);
}

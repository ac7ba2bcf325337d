import { sumOf } from '../../src/group-by.ts';
import { describeApp } from '../../src/model/describe.ts';
import type { Entity } from '../../src/model/records.ts';
import { formatCount, pathLabel, plural } from '../../src/wording.ts';
import type { ConsumersNode, TreeNode } from './nodes.ts';

const PATHS_SHOWN = 6;

export function titleOf(node: TreeNode): string {
  return node.type === 'consumers' && node.consumers.length > 1
    ? `${node.name} ×${formatCount(node.consumers.length)}`
    : node.name;
}

export function readsText({
  paths,
  hasUnknownReads,
}: Pick<ConsumersNode, 'paths' | 'hasUnknownReads'>): string {
  const shown = paths.slice(0, PATHS_SHOWN).map(pathLabel);
  return [
    ...shown,
    ...(paths.length > PATHS_SHOWN ? ['…'] : []),
    ...(hasUnknownReads ? ['reads unknown'] : []),
  ].join(', ');
}

/** The quieter text beside a node's name. */
export function noteOf(node: TreeNode): string {
  switch (node.type) {
    case 'app':
      return (
        describeApp(node.app).replace(`${node.name} `, '') +
        (node.app.document.facts.top ? '' : ' · in a frame')
      );
    case 'scope': {
      const { facts, app } = node.scope;
      return app.facts.framework === 'angular' ? `${facts.kind} injector` : 'stores with no provider';
    }
    case 'provider': {
      const { facts, scope } = node.provider;
      const place = scope.facts.kind === 'provider' && `in ${scope.facts.name}`;
      const recipe = facts.recipe !== 'class' && facts.recipe;
      return [facts.store?.library, recipe, facts.created === false && 'not created', place]
        .filter(Boolean)
        .join(' · ');
    }
    case 'consumers':
      return readsText(node);
    case 'folder':
      return formatCount(node.children.length);
  }
}

export function activityOf(node: TreeNode): string {
  if (node.type !== 'provider') return '';
  const { changes, emitted } = node.provider;
  const events = sumOf(emitted.values(), ({ count }) => count);
  return changes > 0 ? plural(changes, 'change') : events > 0 ? plural(events, 'event') : '';
}

/** The provider or the component that a node stands for. */
export function subjectOf(node: TreeNode): Extract<Entity, { type: 'provider' | 'definition' }> | undefined {
  return node.type === 'provider' ? node.provider : node.type === 'consumers' ? node.definition : undefined;
}

export function isGone(node: TreeNode): boolean {
  if (node.type === 'consumers') return node.consumers.every(({ removed }) => removed);
  return node.type === 'provider' ? node.provider.removed : node.type === 'scope' && node.scope.removed;
}

import { sumOf } from '../../src/group-by.ts';
import { describeApp } from '../../src/model/describe.ts';
import { selfAndAncestors } from '../../src/model/entities.ts';
import { mayBeAppsOwn } from '../../src/model/origins.ts';
import type { Entity } from '../../src/model/records.ts';
import { formatCount, pathLabel, plural } from '../../src/wording.ts';
import type { ConsumersNode, TreeNode } from './nodes.ts';

const PATHS_SHOWN = 6;

const MISSING = {
  default: 'default value',
  empty: 'empty default',
  optional: 'null',
  failed: 'injection failed',
};

/** What a consumer got where nothing provides the token. */
export function describeMissing(missing: keyof typeof MISSING | undefined): string {
  return missing ? `no provider: ${MISSING[missing]}` : '';
}

export function instancesOf(node: TreeNode): Entity[] {
  if (node.type === 'consumers') return node.consumers;
  if (node.type === 'scope') return node.scopes;
  return node.type === 'provider' ? node.providers : [];
}

export function titleOf(node: TreeNode): string {
  if (node.type === 'fold') return `${formatCount(node.providers.length)} more`;
  const count = instancesOf(node).length;
  return count > 1 ? `${node.name} ×${formatCount(count)}` : node.name;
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
      const { facts, app } = node.scopes[0]!;
      return app.facts.framework === 'angular' ? `${facts.kind} injector` : '';
    }
    case 'fold':
      return node.packages.join(', ');
    case 'provider': {
      const { facts, scope } = node.provider;
      const box = selfAndAncestors(node.parent).find(({ type }) => type === 'scope');
      const hasOwnPlace =
        scope.facts.kind === 'provider' || (scope.facts.kind !== 'root' && scope.facts.name !== box?.name);
      const library = mayBeAppsOwn(node.provider) ? undefined : facts.package;
      const recipe = facts.recipe !== 'class' && facts.recipe;
      return [
        library ?? facts.store?.library,
        recipe,
        facts.created === false && 'not created',
        hasOwnPlace && `in ${scope.facts.name}`,
        node.qualifier,
      ]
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
  const changes = sumOf(node.providers, (it) => it.changes);
  const events = sumOf(node.providers, ({ emitted }) => sumOf(emitted.values(), ({ count }) => count));
  return changes > 0 ? plural(changes, 'change') : events > 0 ? plural(events, 'event') : '';
}

/** The provider or the component that a node stands for. */
export function subjectOf(node: TreeNode): Extract<Entity, { type: 'provider' | 'definition' }> | undefined {
  return node.type === 'provider' ? node.provider : node.type === 'consumers' ? node.definition : undefined;
}

export function isGone(node: TreeNode): boolean {
  const instances = instancesOf(node);
  return instances.length > 0 && instances.every(({ removed }) => removed);
}

export function hasWarning(node: TreeNode, about: Set<Entity>): boolean {
  if (node.type === 'consumers') return about.has(node.definition);
  return (node.type === 'provider' || node.type === 'fold') && node.providers.some((it) => about.has(it));
}

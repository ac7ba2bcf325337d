import { groupBy } from '../group-by.ts';
import { nameOf } from '../model/entities.ts';
import { nearestOwn } from '../model/origins.ts';
import { listOf } from '../wording.ts';
import type { Finding, Rule } from './finding.ts';
import { identifierOf } from './identifiers.ts';
import * as cost from './render-cost.ts';

/** It is normal for a plain child to render with its parent. That is worth a word only in bulk. */
const BULK_RENDERS = 100;

export const parentCascade: Rule = (model) => {
  const cascades = groupBy(model.patterns.values(), ({ verdict, causes, definition, consumers: [first] }) =>
    verdict === 'unread' &&
    causes.length === 1 &&
    causes[0]?.kind === 'parent' &&
    first?.app.facts.framework === 'react'
      ? definition.facts.name
      : undefined,
  );
  return [...cascades].flatMap(([name, patterns]): Finding | [] => {
    const { definition } = patterns[0];
    const total = cost.costOf(patterns);
    const subscribes = total.consumers.some(({ subscriptions }) => subscriptions.length > 0);
    if (!subscribes && total.avoidableRenders < BULK_RENDERS) return [];
    const parents = listOf(
      total.consumers.flatMap(({ parent }) => (parent ? nameOf(nearestOwn(parent)) : [])),
    );
    const identifier = identifierOf(name, 'Child');
    return {
      rule: 'parent-cascade',
      ...cost.standingOf(definition, patterns),
      subject: name,
      providers: [],
      ...total,
      message: `${name} rendered only because ${parents || 'its parent'} did, with equal props: ${cost.describeCost(patterns)}.`,
      fix: `Wrap ${name} in memo(), or create its element above ${parents || 'its parent'} and pass it down as children.`,
      snippet: `const ${identifier} = memo(function ${identifier}(props) { … });`,
      source: definition.facts.source,
    };
  });
};

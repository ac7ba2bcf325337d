import type { Verdict } from '../protocol/events.ts';
import {
  type Cause,
  type Commit,
  hasProvider,
  isIdentityOnly,
  isOnlyRecreatedProps,
  isWasted,
  type Renders,
} from './activity.ts';
import type { Consumer, Definition } from './entities.ts';
import type { Model } from './model.ts';

const MOST_PATHS = 50;

/** Renders of one component that had the same verdict for the same reasons. */
export interface RenderPattern {
  definition: Definition;
  verdict: Verdict;
  /** Those of the first such render. */
  causes: Cause[];
  consumers: Set<Consumer>;
  renders: number;
  /** Renders further down that happened only because these did, and would go with them. */
  dragged: number;
  /** Of both. Undefined where none was timed. */
  ms: number | undefined;
  /** The first few paths whose change led here. */
  changedPaths: Set<string>;
}

function keyOf(cause: Cause): string {
  if (cause.kind === 'selector') return `selector ${cause.provider.id} ${cause.sameData === true}`;
  if (cause.kind === 'provider') {
    return `provider ${cause.provider.id} ${cause.read} ${cause.change !== undefined && isIdentityOnly(cause.change)}`;
  }
  if (cause.kind === 'props') return `props ${isOnlyRecreatedProps(cause)}`;
  return cause.kind;
}

function isPassedDown({ verdict, causes }: Renders): boolean {
  return (
    verdict !== 'mount' &&
    causes.length > 0 &&
    causes.every(({ kind }) => kind === 'parent' || kind === 'props')
  );
}

/** A fix can spare this render, and so all that it hands down. One for the component's own state stays. */
function isSparable({ verdict, causes }: Renders): boolean {
  return isWasted(verdict) && causes.every(({ kind }) => kind !== 'state' && kind !== 'other');
}

function patternFor(model: Model, group: Renders, definition: Definition): RenderPattern {
  const { verdict, causes } = group;
  const key = `${definition.id} ${verdict} ${causes.map(keyOf).join()}`;
  let pattern = model.patterns.get(key);
  if (!pattern) {
    const counts = { renders: 0, dragged: 0, ms: undefined };
    pattern = { definition, verdict, causes, consumers: new Set(), changedPaths: new Set(), ...counts };
    model.patterns.set(key, pattern);
  }
  for (const cause of causes) {
    for (const { path } of (hasProvider(cause) && cause.change?.facts.paths) || []) {
      if (pattern.changedPaths.size < MOST_PATHS) pattern.changedPaths.add(path);
    }
  }
  return pattern;
}

/** The sparable render at the top of the unbroken line of passed-down renders that reached this consumer. */
function dragOrigin(
  consumer: Consumer,
  commit: Commit,
  known: Map<Consumer, Consumer | null>,
): Consumer | null {
  const line: Consumer[] = [];
  let current = consumer;
  while (
    !known.has(current) &&
    isPassedDown(current.lastRender!) &&
    current.parent?.lastRender?.commit === commit
  ) {
    line.push(current);
    current = current.parent;
  }
  let origin = known.get(current) ?? null;
  for (const below of line.reverse()) {
    origin ??= isSparable(below.parent!.lastRender!) ? below.parent : null;
    known.set(below, origin);
  }
  return origin;
}

/** Takes a commit whose consumers already have it as their last render. */
export function addToPatterns(model: Model, commit: Commit): void {
  const origins = new Map<Consumer, Consumer | null>();
  // Angular checks a child whether or not its parent's check was of use, so each check stands alone.
  const canDrag = commit.app.facts.framework === 'react';
  for (const group of commit.groups) {
    if (group.verdict === 'mount') continue;
    const mayBeDragged = canDrag && isPassedDown(group);
    let pattern: RenderPattern | undefined;
    let patternGroup = group;
    group.consumers.forEach((consumer, index) => {
      const origin = mayBeDragged ? dragOrigin(consumer, commit, origins) : null;
      const ownGroup = origin?.lastRender ?? group;
      const { definition } = origin ?? consumer;
      if (pattern?.definition !== definition || patternGroup !== ownGroup) {
        pattern = patternFor(model, (patternGroup = ownGroup), definition);
      }
      if (origin) {
        pattern.dragged++;
      } else {
        pattern.renders++;
        pattern.consumers.add(consumer);
      }
      const ms = group.durations?.[index];
      if (ms !== undefined) pattern.ms = (pattern.ms ?? 0) + ms;
    });
  }
}

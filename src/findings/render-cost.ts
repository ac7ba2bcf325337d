import { groupBy, knownSumOf, type NonEmpty, sumOf } from '../group-by.ts';
import {
  type Cause,
  hasProvider,
  isIdentityOnly,
  isOnlyRecreatedProps,
  type ProviderCause,
} from '../model/activity.ts';
import { type Consumer, type Definition, type Provider } from '../model/entities.ts';
import { attributionOf, mayBeAppsOwn } from '../model/origins.ts';
import type { RenderPattern } from '../model/patterns.ts';
import { formatMs, listOf, plural } from '../wording.ts';
import type { Finding } from './finding.ts';

/** One wasted render can be a fluke of start-up. */
const WARN_FROM_RENDERS = 2;

export interface RenderCost {
  consumers: Consumer[];
  avoidableRenders: number;
  avoidableMs: number | undefined;
}

export interface Blamed {
  pattern: RenderPattern;
  provider: Provider;
}

export function costOf(patterns: RenderPattern[]): RenderCost {
  return {
    consumers: [...new Set(patterns.flatMap((pattern) => [...pattern.consumers]))],
    avoidableRenders: sumOf(patterns, ({ renders, dragged }) => renders + dragged),
    avoidableMs: knownSumOf(patterns, ({ ms }) => ms),
  };
}

/** `12 renders and 4 more further down (3.1 ms)`. */
export function describeCost(patterns: RenderPattern[], noun = 'render'): string {
  const renders = sumOf(patterns, (pattern) => pattern.renders);
  const dragged = sumOf(patterns, (pattern) => pattern.dragged);
  const ms = knownSumOf(patterns, (pattern) => pattern.ms);
  const below = dragged > 0 ? ` and ${plural(dragged, 'more', 'more')} further down` : '';
  return `${plural(renders, noun)}${below}${ms ? ` (${formatMs(ms)})` : ''}`;
}

export function namesIn(patterns: RenderPattern[]): string {
  const dearestFirst = patterns.toSorted((a, b) => b.renders + b.dragged - a.renders - a.dragged);
  return listOf(dearestFirst.map(({ definition }) => definition.facts.name));
}

/** Whose code the fix is in. A warning needs a cost, and a fix in the app's own code. */
export function standingOf(
  toFix: Provider | Definition,
  patterns?: RenderPattern[],
): Pick<Finding, 'severity' | 'origin' | 'package'> {
  const isRepeated = !patterns || sumOf(patterns, ({ renders }) => renders) >= WARN_FROM_RENDERS;
  return { severity: mayBeAppsOwn(toFix) && isRepeated ? 'warning' : 'info', ...attributionOf(toFix) };
}

export function isNewIdentity(cause: Cause): boolean {
  return cause.kind === 'provider' && cause.change !== undefined && isIdentityOnly(cause.change);
}

/** `memo`, with stable handlers, stops a render that has only such causes. */
export function isStoppedByMemo(cause: Cause): boolean {
  return cause.kind === 'parent' || isOnlyRecreatedProps(cause);
}

/** Groups patterns by the token of the first cause that `isToBlame` picks. Instances of one token are one cause. */
export function blameProviders(
  patterns: RenderPattern[],
  isToBlame: (cause: ProviderCause) => boolean,
): NonEmpty<Blamed>[] {
  const blamed = patterns.flatMap((pattern) => {
    const cause = pattern.causes.filter(hasProvider).find(isToBlame);
    return cause ? { pattern, provider: cause.provider } : [];
  });
  return [...groupBy(blamed, ({ provider }) => provider.facts.token).values()];
}

export function unzipBlamed(blamed: Blamed[]): { patterns: RenderPattern[]; providers: Provider[] } {
  return {
    patterns: blamed.map(({ pattern }) => pattern),
    providers: [...new Set(blamed.map(({ provider }) => provider))],
  };
}

/** The rest of a fix, for components that their parent would go on rendering. */
export function memoAdvice(patterns: RenderPattern[]): string {
  const passedDown = patterns.filter(({ causes }) => causes.some(isStoppedByMemo));
  if (passedDown.length === 0) return '';
  const props = passedDown.flatMap(({ causes }) =>
    causes.flatMap((cause) => (cause.kind === 'props' ? cause.names : [])),
  );
  const stable = props.length > 0 ? `, and keep ${listOf(props)} stable` : '';
  return ` The parent renders ${namesIn(passedDown)} as well, so also use memo()${stable}.`;
}

import type * as Events from '../protocol/events.ts';
import type { Consumer, Cause, Change, Commit, ProviderCause } from './records.ts';

export function isWasted(verdict: Events.Verdict): boolean {
  return verdict === 'unread' || verdict === 'same-output' || verdict === 'remount';
}

export function isFirstRender(verdict: Events.Verdict): boolean {
  return verdict === 'mount' || verdict === 'remount';
}

export function hasProvider(cause: Cause): cause is ProviderCause {
  return cause.kind === 'provider' || cause.kind === 'selector';
}

/** The value is new, and its data is not. */
export function isIdentityOnly({ facts }: Change): boolean {
  return facts.paths.length === 0 && !facts.truncated && !facts.refused;
}

export function isNewIdentity(cause: Cause): boolean {
  return cause.kind === 'provider' && cause.change !== undefined && isIdentityOnly(cause.change);
}

/** Each prop that changed has only a new identity. */
export function isOnlyRecreatedProps(cause: Cause): boolean {
  return cause.kind === 'props' && cause.names.length === cause.recreated?.length;
}

export function changesOf(commit: Commit): Change[] {
  const causes = commit.groups.flatMap((group) => group.causes).filter(hasProvider);
  return [...new Set(causes.flatMap((cause) => cause.change ?? []))];
}

export const remountsOf = ({ wasted, unread, sameOutput }: Consumer): number => wasted - unread - sameOutput;

import type { Cause } from '../../../src/protocol/events.ts';
import { pathSteps, stepKey } from '../../../src/protocol/paths.ts';
import { fieldOf } from '../../values/fields.ts';
import type { Instance } from '../records.ts';

/** The providers of which a value is the whole, or a part that its host reads. */
export function upstreamByIdentity(host: Instance, value: unknown): number[] {
  if (typeof value !== 'object' || value === null) return [];
  const isPart = (whole: unknown, paths: string[] | null): boolean =>
    whole === value ||
    (paths ?? []).some((path) => fieldOf(whole, ...pathSteps(path).map(stepKey)) === value);
  return host.contexts.flatMap(({ provider, reads }) =>
    provider && isPart(provider.value, reads.paths) ? provider.id : [],
  );
}

export function hasStateCause(causes: Cause[] | undefined): boolean {
  return causes?.some(({ kind }) => kind === 'state') ?? false;
}

export function isOwnReason(cause: Cause): boolean {
  if (cause.kind !== 'props') return cause.kind === 'state';
  return cause.names.some((name) => name !== 'children' && !cause.recreated?.includes(name));
}

/** A provider changed, but not in anything that the component reads or selects. */
export function isUnread(cause: Cause): boolean {
  if (cause.kind === 'provider') return cause.read === false;
  return cause.kind === 'selector' && cause.sameData === true;
}

/** The providers that alone explain a render in which the host's own value changed. */
export function upstreamByCauses(causes: Cause[]): number[] {
  if (causes.some(isOwnReason)) return [];
  return causes.flatMap((cause) => ('provider' in cause && !isUnread(cause) ? cause.provider : []));
}

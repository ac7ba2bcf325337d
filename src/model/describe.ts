import type { SourceLocation } from '../protocol/events.ts';
import { listOf, pathLabel } from '../wording.ts';
import { isIdentityOnly, isOnlyRecreatedProps } from './activity.ts';
import type { App, Cause, Change, Consumer, Definition, Interaction } from './records.ts';

const FRAMEWORK_NAMES = { react: 'React', angular: 'Angular' };
const REMOUNT_REASONS = {
  'inline-component': 'a component that is made anew in each render',
  'unstable-key': 'a new key for the same data',
  track: 'a row that was made anew for the same item',
};

export function describeApp({ facts: { framework, version, build } }: App): string {
  const name = [FRAMEWORK_NAMES[framework], version].filter(Boolean).join(' ');
  return build === 'production' || build === 'profiling' ? `${name}, ${build}` : name;
}

export function describeChangedPaths(change: Change): string {
  if (isIdentityOnly(change)) return 'new identity, same data';
  return listOf(change.facts.paths.map(({ path }) => pathLabel(path)));
}

/** By its variable where the source tells that. A hook that is called twice gives two states one name. */
export function stateNameOf({ facts: { hookSites = [] } }: Definition, state: string | number): string {
  if (typeof state === 'string') return state;
  const name = hookSites.find(({ hook }) => hook === state)?.name;
  if (name === undefined) return `hook ${state + 1}`;
  const before = hookSites.filter(
    (it) => it.name === name && it.hook !== undefined && it.hook < state,
  ).length;
  return before > 0 ? `${name} (${before + 1})` : name;
}

/** `definition` is that of the component which rendered. `paths` stand in for those of a provider's one change. */
export function describeCause(cause: Cause, definition: Definition, paths?: string[]): string {
  switch (cause.kind) {
    case 'state': {
      const names = (cause.names ?? cause.hooks ?? []).map((state) => stateNameOf(definition, state));
      return names.length > 0 ? `own state: ${listOf(names)}` : 'own state';
    }
    case 'props':
      return `props: ${listOf(cause.names)}${isOnlyRecreatedProps(cause) ? ' (new identity only)' : ''}`;
    case 'parent':
      return 'its parent';
    case 'hot-reload':
      return 'hot reload';
    case 'remount':
      return REMOUNT_REASONS[cause.because];
    case 'forced':
      return `${cause.by === 'force-update' ? 'forceUpdate' : 'a deferred value, a retry'} or legacy context`;
    case 'listener':
      return `${cause.event} listener`;
    case 'marked':
      return 'marked for check';
    case 'signal':
      return 'a signal outside the component';
    case 'in-place':
      return `${cause.names.join(', ')} changed in place`;
    case 'service-fields':
      return cause.names.join(', ');
    case 'gone':
      return 'a provider that is gone';
    case 'selector':
      return `selector on ${cause.provider.facts.token}${cause.sameData ? ' (new object, same data)' : ''}`;
    case 'provider': {
      const { provider, change, read } = cause;
      if (change && isIdentityOnly(change)) return `${provider.facts.token} (new identity, same data)`;
      const note = read === null ? ' (reads unknown)' : read ? '' : ' (not read here)';
      return `${provider.facts.token}${change ? `: ${paths ? listOf(paths.map(pathLabel)) : describeChangedPaths(change)}` : ''}${note}`;
    }
  }
}

export function describeCauses(causes: Cause[], { definition }: Consumer): string {
  return causes.map((cause) => describeCause(cause, definition)).join('; ');
}

export function describeAction({ facts: { name, target, label } }: Interaction): string {
  return `${name} on ${target}${label ? ` “${label}”` : ''}`;
}

/** An index file comes with its folder, as an app may have dozens. */
export function describeSource({ url, line }: SourceLocation): string {
  const steps = url.replace(/^[\w+.-]+:\/\/[^/]*\/(?:\.\/)?|[?#].*/g, '').split('/');
  const file = steps.slice(/^index\.\w+$/.test(steps.at(-1)!) ? -2 : -1).join('/');
  return `${file || url}:${line}`;
}

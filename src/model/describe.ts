import type { SourceLocation } from '../protocol/events.ts';
import { listOf, pathLabel } from '../wording.ts';
import { isIdentityOnly, isOnlyRecreatedProps } from './activity.ts';
import type { App, Cause, Change, Interaction } from './records.ts';

const FRAMEWORK_NAMES = { react: 'React', angular: 'Angular' };

export function describeApp({ facts: { framework, version, build } }: App): string {
  const name = [FRAMEWORK_NAMES[framework], version].filter(Boolean).join(' ');
  return build === 'production' || build === 'profiling' ? `${name}, ${build}` : name;
}

export function describeChangedPaths(change: Change): string {
  if (isIdentityOnly(change)) return 'new identity, same data';
  return listOf(change.facts.paths.map(({ path }) => pathLabel(path)));
}

export function describeCause(cause: Cause): string {
  switch (cause.kind) {
    case 'state':
      return cause.names?.length ? `own state: ${listOf(cause.names)}` : 'own state';
    case 'props':
      return `props: ${listOf(cause.names)}${isOnlyRecreatedProps(cause) ? ' (new identity only)' : ''}`;
    case 'parent':
      return 'its parent';
    case 'hot-reload':
      return 'hot reload';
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
      return `${provider.facts.token}${change ? `: ${describeChangedPaths(change)}` : ''}${note}`;
    }
  }
}

export function describeAction({ facts: { name, target, label } }: Interaction): string {
  return `${name} on ${target}${label ? ` “${label}”` : ''}`;
}

export function describeSource({ url, line }: SourceLocation): string {
  const file = url
    .replace(/[?#].*/, '')
    .split('/')
    .at(-1);
  return `${file || url}:${line}`;
}

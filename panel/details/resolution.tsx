import type { JSX } from 'preact';
import { selfAndAncestors, lookUpAll } from '../../src/model/entities.ts';
import type { Reads } from '../../src/model/reads.ts';
import type { Provider, Scope } from '../../src/model/records.ts';
import { formatCount } from '../../src/wording.ts';
import { EntityLink } from '../widgets/links.tsx';

const ENDS_SHOWN = 4;

/** Scopes from the nearest outwards. A long line loses its middle. */
export function Breadcrumbs({
  steps,
  noteOf,
}: {
  steps: Scope[];
  noteOf?: (scope: Scope) => string | undefined;
}): JSX.Element {
  const isLong = steps.length > 2 * ENDS_SHOWN + 1;
  const step = (scope: Scope): JSX.Element => {
    const [provider] = scope.facts.kind === 'provider' ? scope.providers : [];
    return (
      <li>
        <EntityLink to={provider ?? scope} />
        {noteOf?.(scope) && <span class="note"> ({noteOf(scope)})</span>}
      </li>
    );
  };
  return (
    <ol class="breadcrumbs">
      {(isLong ? steps.slice(0, ENDS_SHOWN) : steps).map(step)}
      {isLong && <li class="note">{formatCount(steps.length - 2 * ENDS_SHOWN)} more</li>}
      {isLong && steps.slice(-ENDS_SHOWN).map(step)}
    </ol>
  );
}

/** React looks up the line of providers, so the tree alone tells its path. */
function pathInTree({ consumer, provider }: Reads): { searched: Scope[]; shadowed: Provider[] } {
  const line = selfAndAncestors(consumer.scope);
  const end = provider ? line.indexOf(provider.scope) + 1 : line.length;
  const beyond = end > 0 ? line.slice(end).flatMap((scope) => [...scope.providers]) : [];
  return {
    searched: line.slice(0, end),
    shadowed: beyond.filter(({ facts }) => facts.tokenId === provider?.facts.tokenId),
  };
}

/** Where the token was looked for, where it was found, and which providers of it were passed over. */
export function Resolution({ reads }: { reads: Reads }): JSX.Element | null {
  const { consumer, provider, subscriptions } = reads;
  const seen = subscriptions.find(({ facts }) => facts.resolution)?.facts.resolution;
  if (!seen && consumer.app.facts.framework !== 'react') return null;
  const { searched, shadowed } = seen
    ? {
        searched: lookUpAll(consumer, 'scope', seen.searched),
        shadowed: lookUpAll(consumer, 'provider', seen.shadowed),
      }
    : pathInTree(reads);
  const noteOf = (scope: Scope): string | undefined =>
    scope === provider?.scope ? 'found' : shadowed.some((it) => it.scope === scope) ? 'skipped' : undefined;
  return (
    <>
      {searched.length > (provider ? 1 : 0) && (
        <div class="resolution">
          <span class="note">Searched</span> <Breadcrumbs steps={searched} noteOf={noteOf} />
        </div>
      )}
      {shadowed.length > 0 && (
        <p class="related">
          <span class="note">Passed over the one in</span>{' '}
          {shadowed.slice(0, 2 * ENDS_SHOWN).map((other) => (
            <EntityLink to={other}>{other.scope.facts.name}</EntityLink>
          ))}
        </p>
      )}
    </>
  );
}

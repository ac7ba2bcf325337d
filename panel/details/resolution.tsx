import type { JSX } from 'preact';
import type { Reads } from '../../src/model/reads.ts';
import type { Scope } from '../../src/model/records.ts';
import { describeSkip, resolutionOf } from '../../src/model/resolution.ts';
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

/** Where the token was looked for, where it was found, and which providers of it were passed over. */
export function Resolution({ reads }: { reads: Reads }): JSX.Element | null {
  const { provider } = reads;
  const resolution = resolutionOf(reads);
  if (!resolution) return null;
  const { searched, shadowed, skipped } = resolution;
  const noteOf = (scope: Scope): string | undefined =>
    scope === provider?.scope
      ? 'found'
      : skipped.some((it) => it.provider.scope === scope)
        ? 'skipped'
        : undefined;
  return (
    <>
      {searched.length > (provider ? 1 : 0) && (
        <div class="resolution">
          <span class="note">Searched</span> <Breadcrumbs steps={searched} noteOf={noteOf} />
        </div>
      )}
      {skipped.slice(0, ENDS_SHOWN).map(({ provider: other, because }) => (
        <p class="skipped">
          <span class="note">Skipped the one in</span>{' '}
          <EntityLink to={other}>{other.scope.facts.name}</EntityLink>. {describeSkip(because)}
        </p>
      ))}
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

import type { ReadonlySignal } from '@preact/signals';
import type { JSX } from 'preact';
import { formatCount, listOf, plural } from '../../src/wording.ts';
import { Toast } from '../shell/notices.tsx';
import { readsText } from '../tree/node-text.ts';
import { SourceLink } from '../widgets/links.tsx';
import { PagedList } from '../widgets/paged.tsx';
import { Empty } from '../widgets/parts.tsx';
import type { ComponentSummary, ElementSummary, TakenSummary } from './component-summary.ts';

function Taken({ taken, site }: { taken: TakenSummary; site: string }): JSX.Element {
  const { token, isOwn, from, source, paths, unknownReason, passedOver } = taken;
  return (
    <div class="taken">
      <span class={isOwn ? 'name provider' : undefined}>{token}</span> <span class="note">{from}</span>{' '}
      <SourceLink source={source} site={site} />
      {paths.length > 0 && (
        <p>
          <span class="note">Reads</span> <code>{readsText({ paths, hasUnknownReads: false })}</code>
        </p>
      )}
      {unknownReason && <p class="note">Reads unknown: {unknownReason}</p>}
      {passedOver.length > 0 && <p class="note">Passed over the one in {listOf(passedOver)}</p>}
    </div>
  );
}

function Component({ component, site }: { component: ComponentSummary; site: string }): JSX.Element {
  const { name, library, source, renders, wasted, isSampled, taken, hidden } = component;
  return (
    <section class="element-component" aria-label={name}>
      <header>
        <h2>{name}</h2>
        {library ? <span class="note">{library}</span> : <SourceLink source={source} site={site} />}
        <span class="note element-counts">
          {plural(renders, 'render')}
          {wasted > 0 && (
            <span class="wasted">
              , {isSampled && 'about '}
              {formatCount(wasted)} wasted
            </span>
          )}
        </span>
      </header>
      {taken.length + hidden === 0 && <p class="hint">It was not seen to take anything from a provider.</p>}
      <PagedList items={taken}>{(each) => <Taken taken={each} site={site} />}</PagedList>
      {hidden > 0 && (
        <p class="hint">
          It {taken.length > 0 && 'also'} takes {plural(hidden, 'provider')} of the framework’s own.
        </p>
      )}
    </section>
  );
}

export function ElementsPane({
  summary,
}: {
  summary: ReadonlySignal<ElementSummary | undefined>;
}): JSX.Element {
  const shown = summary.value;
  return (
    <main>
      <h1 class="unseen">Providers of the chosen element</h1>
      {shown?.components.length ? (
        <div class="details">
          {shown.components.map((component) => (
            <Component component={component} site={shown.site} />
          ))}
        </div>
      ) : (
        <Empty title={shown ? 'No component' : 'Waiting for the page'}>
          <p>
            {shown
              ? 'Choose an element that React or Angular rendered.'
              : 'If this lasts, reload the page, or see what the Providers tab says.'}
          </p>
        </Empty>
      )}
      <Toast />
    </main>
  );
}

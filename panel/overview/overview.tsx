import type { JSX } from 'preact';
import { useMemo } from 'preact/hooks';
import type { NonEmpty } from '../../src/group-by.ts';
import { amountsOf } from '../../src/model/cost.ts';
import { describeAction, describeSource } from '../../src/model/describe.ts';
import { nameOf } from '../../src/model/entities.ts';
import { mayBeAppsOwn } from '../../src/model/origins.ts';
import { consumersOf } from '../../src/model/reads.ts';
import type { Interaction } from '../../src/model/records.ts';
import { describeOutcome } from '../../src/report/headline.ts';
import { formatMs } from '../../src/wording.ts';
import { FindingLinks } from '../details/finding-links.tsx';
import { usePanel } from '../state/panel.ts';
import { Stats } from '../widgets/parts.tsx';
import { Bars } from './bars.tsx';
import { rankedComponents, rankedInteractions, rankedProviders } from './rankings.ts';

const FINDINGS_SHOWN = 2;

function mostOf<Item>(items: NonEmpty<Item>, amountOf: (item: Item) => number): Item {
  return items.reduce((most, item) => (amountOf(item) > amountOf(most) ? item : most));
}

/** A button's text says more than its selector. */
function shortNameOf(interaction: Interaction): string {
  const { name, label } = interaction.facts;
  return label ? `${name} on “${label}”` : describeAction(interaction);
}

export function Overview(): JSX.Element {
  const panel = usePanel();
  const { model, warnings, diagnosis, isLive, isTimed, recordings } = panel;
  const { renders, wasted, unknown, commits, ms, estimatedMs } = model.totals;
  const [interactions, providers, components] = useMemo(
    () => [
      rankedInteractions(model, isTimed),
      rankedProviders(model, isTimed),
      rankedComponents(model, isTimed),
    ],
    [recordings.view.value, isTimed],
  );

  const unit = isTimed ? 'time' : 'renders';
  return (
    <>
      <header class="overview-head">
        <h2>Overview</h2>
        <Stats
          of={{
            Commits: commits,
            Renders: renders,
            Wasted: wasted,
            'Verdict unknown': unknown || undefined,
            Time: isTimed ? formatMs(ms!) : undefined,
            'Of that, estimated': isTimed && estimatedMs !== undefined ? formatMs(estimatedMs) : undefined,
          }}
        />
      </header>
      <FindingLinks findings={warnings.value.all} most={FINDINGS_SHOWN} />
      {components.length > 0 && (
        <p class="key-line">
          <span class="swatch hatched" /> wasted {unit} <span class="swatch cost-bar" /> other {unit}
          <span class="grow" />
          <span class="cost-key">wasted of all renders</span>
        </p>
      )}
      <Bars
        title="Costliest interactions"
        rows={interactions}
        nameOf={shortNameOf}
        onOpen={({ items }) => panel.showInteraction(mostOf(items, (it) => amountsOf(it, isTimed)[0]))}
      />
      <Bars
        title="Costliest providers"
        rows={providers}
        nameOf={({ facts }) => facts.token}
        noteOf={({ items: [first] }) => (mayBeAppsOwn(first) ? undefined : first.facts.package)}
        consumersOf={({ items }) => consumersOf(items)}
        onOpen={({ items }) => panel.reveal(mostOf(items, (it) => it.renders))}
      />
      <Bars
        title="Costliest components"
        rows={components}
        nameOf={nameOf}
        noteOf={({ items: [{ definition }] }) =>
          definition.facts.source && describeSource(definition.facts.source)
        }
        consumersOf={({ items }) => items}
        onOpen={({ items }) => panel.tree.revealComponent(items[0])}
      />
      {components.length > 0 && (
        <p class="hint">
          A provider counts the renders that it caused. A component also counts the library components that it
          rendered.
        </p>
      )}
      <p class="hint">
        {renders > 0 && `${describeOutcome(model, diagnosis.value)} `}
        {isLive && wasted === 0 && 'Use the app, and the counts follow. '}
        {isLive && !recordings.isRecording.value && 'Record to also get times.'}
      </p>
    </>
  );
}

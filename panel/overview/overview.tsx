import type { JSX } from 'preact';
import { useMemo } from 'preact/hooks';
import type { NonEmpty } from '../../src/group-by.ts';
import { amountsOf } from '../../src/model/cost.ts';
import { describeSource } from '../../src/model/describe.ts';
import { nameOf } from '../../src/model/entities.ts';
import { mayBeAppsOwn } from '../../src/model/origins.ts';
import { consumersOf } from '../../src/model/reads.ts';
import type { Interaction, Trigger } from '../../src/model/records.ts';
import { describeTriggers, sourceOfTrigger } from '../../src/model/triggers.ts';
import { describeOutcome } from '../../src/report/headline.ts';
import { formatMs } from '../../src/wording.ts';
import { Plan } from '../findings/plan.tsx';
import { usePanel } from '../state/panel.ts';
import { isOriginHidden } from '../tree/build-tree.ts';
import { Stats } from '../widgets/parts.tsx';
import { Bars } from './bars.tsx';
import { rankedComponents, rankedInteractions, rankedProviders, rankedTriggers } from './rankings.ts';

function mostOf<Item>(items: NonEmpty<Item>, amountOf: (item: Item) => number): Item {
  return items.reduce((most, item) => (amountOf(item) > amountOf(most) ? item : most));
}

/** A button's text says more than its selector. */
function shortNameOf(_: Interaction, { name }: { name: string }): string {
  return name.replace(/ on \S+ “/, ' on “');
}

export function Overview(): JSX.Element {
  const panel = usePanel();
  const { model, diagnosis, isLive, isTimed, recordings } = panel;
  const { renders, wasted, unknown, commits, ms, estimatedMs } = model.totals;
  const [interactions, providers, components, triggers] = useMemo(
    () => [
      rankedInteractions(model, isTimed),
      rankedProviders(model, isTimed),
      rankedComponents(model, isTimed),
      rankedTriggers(model, isTimed),
    ],
    [recordings.view.value, isTimed],
  );

  const openTrigger = (trigger: Trigger): void => {
    const { subject, source } = trigger;
    const instance = [...model.consumers].find(({ definition }) => definition === subject);
    if (subject?.type === 'provider') panel.reveal(subject);
    else if (instance) panel.tree.revealComponent(instance);
    else if (source) void panel.page.openSource(source, undefined);
    else panel.tab.value = 'Timeline';
  };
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
            'Renders in the load':
              model.load && model.load.renders < renders ? model.load.renders : undefined,
            'Verdict unknown': unknown || undefined,
            Time: isTimed ? formatMs(ms!) : undefined,
            'Of that, estimated': isTimed && estimatedMs !== undefined ? formatMs(estimatedMs) : undefined,
          }}
        />
      </header>
      <Plan />
      {components.length > 0 && (
        <p class="key-line">
          <span class="swatch hatched" /> wasted {unit} <span class="swatch cost-bar" /> other {unit}
          <span class="grow" />
          <span class="cost-key">{panel.about && '≈ '}wasted of all renders</span>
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
        rows={providers.filter(({ items: [first] }) => !isOriginHidden(first.facts.origin, panel.settings))}
        nameOf={({ facts }) => facts.token}
        noteOf={({ items: [first] }) =>
          mayBeAppsOwn(first) ? first.facts.source && describeSource(first.facts.source) : first.facts.package
        }
        consumersOf={({ items }) => consumersOf(items)}
        onOpen={({ items }) => panel.revealAll(items)}
      />
      <Bars
        title="Costliest components"
        rows={components}
        nameOf={nameOf}
        noteOf={({ items: [{ definition }] }) =>
          definition.facts.source && describeSource(definition.facts.source)
        }
        consumersOf={({ items }) => items}
        onOpen={({ items }) => panel.revealAll(items)}
      />
      <Bars
        title="Costliest triggers"
        rows={triggers}
        nameOf={(tally) => describeTriggers(tally)}
        noteOf={({ items: [{ triggers: all }] }) => {
          const source = sourceOfTrigger(all[0]);
          return source && describeSource(source);
        }}
        onOpen={({ items: [tally] }) => openTrigger(tally.triggers[0])}
      />
      {components.length > 0 && (
        <p class="hint">
          Each render counts for one row of triggers. A provider counts all that its changes set off. A
          component also counts the library components that it rendered.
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

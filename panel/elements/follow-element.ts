import { computed, type ReadonlySignal, signal } from '@preact/signals';
import { lookUp } from '../../src/model/entities.ts';
import type { Consumer } from '../../src/model/records.ts';
import type { Session } from '../../src/session/session.ts';
import type { ChosenElement, InspectedPage } from '../host.ts';
import type { Panel } from '../state/panel.ts';
import { type ElementSummary, summariesOf } from './component-summary.ts';

function consumerOf({ model }: Session, chosen: ChosenElement | undefined): Consumer | undefined {
  const page = chosen && model.documents.get(chosen.stream);
  return page && !page.closed ? lookUp(page, 'consumer', chosen.consumer) : undefined;
}

/** The element that is chosen in the Elements tab, as the live page has it. Undefined until the page is attached. */
export function followElement(panel: Panel, page: InspectedPage): ReadonlySignal<ElementSummary | undefined> {
  const { recordings, editor } = panel;
  const session = panel.session!;
  const chosen = signal<ChosenElement | undefined>(undefined);
  const ask = (): void => void page.chosenElement().then((answer) => (chosen.value = answer));
  page.onElementSelected(ask);

  // An element can be chosen before the hook knows its component, so the page is asked again as the tree grows.
  let askedAt: number | undefined;
  recordings.redraws.changes.subscribe(() => {
    const { structureVersion } = session.model;
    if (askedAt !== structureVersion && !consumerOf(session, chosen.peek())) ask();
    askedAt = structureVersion;
  });

  return computed(() => {
    void recordings.redraws.changes.value;
    const consumer = consumerOf(session, chosen.value);
    if (session.model.documents.size === 0) return undefined;
    return {
      site: editor.site,
      components: consumer
        ? summariesOf(consumer, panel.settings.showFramework, !!session.model.totals.sampled)
        : [],
    };
  });
}

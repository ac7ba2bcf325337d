// What the pane in the Elements tab shows. It is plain data, because the pane and the model can be in two documents.
import { nameOf } from '../../src/model/entities.ts';
import { mayBeAppsOwn, nearestOwn } from '../../src/model/origins.ts';
import { type Reads, readsOfConsumer } from '../../src/model/reads.ts';
import type { Consumer } from '../../src/model/records.ts';
import { resolutionOf } from '../../src/model/resolution.ts';
import type { SourceLocation } from '../../src/protocol/events.ts';
import { subscriptionRow } from '../../src/report/rows.ts';
import { describeMissing } from '../tree/node-text.ts';

export interface TakenSummary {
  token: string;
  isOwn: boolean;
  /** Where it is provided, or what the component got instead. */
  from: string;
  source: SourceLocation | undefined;
  paths: string[];
  unknownReason: string | undefined;
  passedOver: string[];
}

export interface ComponentSummary {
  name: string;
  library: string | undefined;
  source: SourceLocation | undefined;
  renders: number;
  wasted: number;
  /** Its waste may rest on a sample. */
  isSampled: boolean;
  taken: TakenSummary[];
  /** How many of the framework's own providers it takes as well. */
  hidden: number;
}

export interface ElementSummary {
  site: string;
  /** Empty where no component rendered the element. */
  components: ComponentSummary[];
}

function summaryOfReads(reads: Reads): TakenSummary {
  const { provider, paths, unknownReason } = reads;
  const { token, missing } = subscriptionRow(reads);
  const library = provider && !mayBeAppsOwn(provider) && provider.facts.package;
  return {
    token: provider?.facts.token ?? token ?? 'An unknown source',
    isOwn: provider !== null && mayBeAppsOwn(provider),
    from: provider
      ? `in ${provider.scope.facts.name}${library ? `, ${library}` : ''}`
      : describeMissing(missing),
    source: provider && !library ? provider.facts.source : undefined,
    paths: paths ?? [],
    unknownReason: provider ? unknownReason : undefined,
    passedOver: resolutionOf(reads)?.shadowed.map(({ scope }) => scope.facts.name) ?? [],
  };
}

/** The app's own providers come first, and what nothing provides last. */
function rankOf({ provider }: Reads): number {
  return provider ? Number(!mayBeAppsOwn(provider)) : 2;
}

/** A library's component comes after the app's component around it, which is the one that its author can change. */
export function summariesOf(
  consumer: Consumer,
  showFramework: boolean,
  isSampled: boolean,
): ComponentSummary[] {
  return [...new Set([nearestOwn(consumer), consumer])].map((each) => {
    const { definition } = each;
    const all = readsOfConsumer(each);
    const shown = all.filter(({ provider }) => showFramework || provider?.facts.origin !== 'framework');
    return {
      name: nameOf(each),
      library: mayBeAppsOwn(definition) ? undefined : definition.facts.package,
      source: definition.facts.source,
      renders: each.renders,
      wasted: each.wasted,
      isSampled,
      taken: shown.sort((a, b) => rankOf(a) - rankOf(b)).map(summaryOfReads),
      hidden: all.length - shown.length,
    };
  });
}

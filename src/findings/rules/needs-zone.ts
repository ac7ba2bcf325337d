import { groupBy, sumOf } from '../../group-by.ts';
import { identityOf } from '../../model/identity.ts';
import type { Model } from '../../model/model.ts';
import { mayBeAppsOwn } from '../../model/origins.ts';
import type { Definition } from '../../model/records.ts';
import { symptomsOf } from '../../model/symptoms.ts';
import { listOf, plural } from '../../wording.ts';
import type { Advice, Rule } from '../advice.ts';
import type { Edit } from '../finding.ts';

/** The fields that the code writes in a callback, in a component that the recording did not see freeze. */
function inDoubt(model: Model, frozen: Set<string>): Edit[] {
  const definitions = new Set([...model.consumers].map(({ definition }) => definition));
  return [...definitions].flatMap((definition) => {
    const { name, source, plainState = [] } = definition.facts;
    const fields = plainState.flatMap((it) => (it.writtenIn ? `${it.name} (in ${it.writtenIn})` : []));
    if (fields.length === 0 || frozen.has(identityOf(definition)) || !mayBeAppsOwn(definition)) return [];
    return { text: `${name} may freeze: it shows ${listOf(fields)}, unless it marks itself there.`, source };
  });
}

function advise(model: Model): Advice[] {
  const updates = symptomsOf(model, 'zone-update');
  if (updates.length === 0) return [];
  const byComponent = groupBy(updates, ({ consumer }) => identityOf(consumer.definition));
  const views = [...byComponent.values()].map((same) => ({
    definition: same[0].consumer.definition,
    fields: listOf(
      same.flatMap(({ facts }) => facts.fields),
      Infinity,
    ),
    starts: listOf(same.map(({ facts }) => facts.startedBy)),
    times: sumOf(same, ({ facts }) => facts.counts.times),
  }));
  const nameOf = ({ facts }: Definition): string =>
    facts.package ? `${facts.name} of ${facts.package}` : facts.name;
  const { components = [], routes = [] } = symptomsOf(model, 'unreached').at(-1)?.facts ?? {};
  const unreached = [
    components.length > 0 && `${listOf(components, 10)}, or what lies beneath`,
    routes.length > 0 && `the lazy ${routes.length > 1 ? 'routes' : 'route'} ${listOf(routes, 10)}`,
  ].filter(Boolean);
  return [
    {
      subject: 'the app',
      providers: [],
      consumers: [...new Set(updates.flatMap(({ consumers }) => [...consumers]))],
      message: `Without zone.js, ${listOf(
        views.map(({ definition, fields }) => `${nameOf(definition)}${fields && ` (${fields})`}`),
        10,
      )} would freeze. ${unreached.length > 0 ? `The recording never reached ${unreached.join(', nor ')}.` : 'The recording reached every component that a template or a route names.'} What the steps did not do is unknown.`,
      evidence: [
        ...views.map(({ definition, fields, starts, times }) => ({
          text: `${nameOf(definition)} showed ${fields ? `a new ${fields}` : 'something new, from a value that has no name,'} ${plural(times, 'time')}, only because ${starts} started a pass.`,
          source: definition.facts.source,
        })),
        ...inDoubt(model, new Set(byComponent.keys())),
      ],
      fixKind: 'tell-angular',
      fix: 'Before you go zoneless, make each of those fields a signal, or call markForCheck after writing it.',
      edits: views
        .filter(({ definition, fields }) => fields && mayBeAppsOwn(definition))
        .map(({ definition, fields }) => ({
          source: definition.facts.source,
          text: `Make a signal of ${fields}.`,
        })),
      target: { facts: { origin: 'app' } },
      cost: 'none',
      restsOnAbsence: false,
    },
  ];
}

export const needsZone = { name: 'needs-zone', onlyInforms: true, advise } as const satisfies Rule;

// Steps prove only what they visit, and OnPush reaches further. So it must be safe from the code as well.
import { lookUpAll } from '../model/entities.ts';
import { mayBeAppsOwn } from '../model/origins.ts';
import type { Definition, RenderPattern } from '../model/records.ts';
import type { Saving } from '../model/savings.ts';
import type { BlindSpot } from '../protocol/events.ts';
import { listOf } from '../wording.ts';

/** The app's components that OnPush on one of them would skip, and what of that could not be shown to be safe. */
export interface Beneath {
  definitions: Definition[];
  risks: string[];
  /** What they show that lies in no field, such as `Share shows link, which reads location`. */
  outside: string[];
}

const INSTEAD = 'Put OnPush on the components beside it instead.';

const BLIND_SPOTS: Record<Exclude<BlindSpot['kind'], 'browser'>, (holder: string, name: string) => string> = {
  routes: (holder, name) =>
    `${holder} holds a ${name}, and OnPush would freeze any page in it that relies on being checked, also one that this recording never opened. ${INSTEAD}`,
  dynamic: (holder, name) =>
    `${holder} creates components at run time${name === holder ? '' : `, through ${name}`}, and OnPush would freeze any of them that relies on being checked. ${INSTEAD}`,
  deferred: (holder) =>
    `${holder} has a @defer block that was never loaded, so what OnPush would freeze in it is unknown. Record steps that show it.`,
  branch: (holder, name) =>
    `A part of the template of ${holder} was never shown, and may read ${name}, which is written without Angular being told. Make that a signal, or record steps that show that part.`,
};

function risksIn({ facts }: Definition, isShown: boolean): string[] {
  const { name, template, memberReadings = [] } = facts;
  if (!template)
    return [
      isShown
        ? `The template of ${name} was not read in this recording, so what OnPush would freeze in it is unknown.`
        : `${name} lies beneath it and was never shown, so what OnPush would freeze in it is unknown. Record steps that show ${name}.`,
    ];
  const unread = template.members.filter((member) => !memberReadings.some((it) => it.name === member));
  return [
    ...template.blindSpots.flatMap((spot) =>
      spot.kind === 'browser' ? [] : BLIND_SPOTS[spot.kind](name, spot.name),
    ),
    ...(unread.length > 0
      ? [
          `${name} shows ${listOf(unread)}, whose code could not be read, so what OnPush would freeze is unknown.`,
        ]
      : []),
  ];
}

function outsideStateIn({ facts: { name, template, memberReadings = [] } }: Definition): string[] {
  return [
    ...(template?.blindSpots ?? []).flatMap((spot) =>
      spot.kind === 'browser' ? `${name} shows ${spot.name}, which the browser changes` : [],
    ),
    ...memberReadings.flatMap((it) =>
      it.outside ? `${name} shows ${it.name}, which reads ${it.outside}` : [],
    ),
  ];
}

/** Takes all of one component's patterns, and what OnPush on it would spare. */
export function beneathOf(own: RenderPattern[], saving: Saving): Beneath {
  // Nobody is told to change a library's component.
  if (!mayBeAppsOwn(own[0]!.definition)) return { definitions: [], risks: [], outside: [] };
  const shown = new Set([...own, ...saving.patterns].map(({ definition }) => definition));
  // After a reload, each page has a definition of its own.
  const readInAnyPage = (child: Definition): Definition =>
    child.facts.template ? child : ([...shown].find(({ facts }) => facts.name === child.facts.name) ?? child);
  const reached = new Set(own.map(({ definition }) => definition));
  for (const definition of reached) {
    const children = lookUpAll(definition, 'definition', definition.facts.template?.children);
    for (const child of children.filter(mayBeAppsOwn)) reached.add(readInAnyPage(child));
  }
  const risks = [...reached].flatMap((definition) => risksIn(definition, shown.has(definition)));
  const others = [...shown]
    .filter((it) => !reached.has(it) && !it.facts.skipsEqualInputs)
    .map(({ facts }) => facts);
  const created = others.filter((facts) => facts.origin === 'app');
  if (risks.length === 0 && created.length > 0)
    risks.push(
      `${listOf(created.map(({ name }) => name))} was created beneath it at run time, and OnPush would freeze any other component in that place that relies on being checked.`,
    );
  for (const { name, plainState, origin } of others)
    if (origin !== 'app' && plainState?.some(({ seen }) => seen))
      risks.push(
        `${name} showed something new with no event, input or signal behind it. OnPush would freeze that.`,
      );
  return {
    definitions: [...reached],
    risks: [...new Set(risks)],
    outside: [...reached].flatMap(outsideStateIn),
  };
}
